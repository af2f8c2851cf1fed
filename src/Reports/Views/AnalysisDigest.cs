namespace TrialMonitor.Reports;

/// <summary>What is kept of an analysis at a past look.</summary>
/// <param name="Strata">How many had enough patients to be tested.</param>
/// <param name="Overall">The overall effect, if it was estimated.</param>
internal sealed record AnalysisDigest(IReadOnlyList<ThresholdCheck> Checks, int Strata, double? Overall)
{
    public static AnalysisDigest Of(Analysis analysis) =>
        new(analysis.Thresholds ?? [], analysis.Strata.Count, analysis.Overall?.Estimate?.Value);
}
