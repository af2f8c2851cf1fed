namespace TrialMonitor.Reports;

/// <summary>What a plot over time needs of a look. A trial's whole history of these fits in memory.</summary>
internal sealed record LookDigest(
    string Endpoint,
    int Number,
    Trigger Trigger,
    DateTimeOffset? Cutoff,
    int Patients,
    IReadOnlyDictionary<AnalysisKey, IReadOnlyList<ThresholdCheck>> Checks
)
{
    public static LookDigest Of(Look look) =>
        new(
            look.Endpoint,
            look.Number,
            look.Trigger,
            look.Cutoff,
            look.Patients,
            look.Analyses.ToDictionary(analysis => analysis.Key, analysis => analysis.Thresholds ?? [])
        );
}
