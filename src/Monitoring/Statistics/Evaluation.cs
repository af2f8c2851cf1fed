namespace TrialMonitor.Monitoring;

/// <summary>What came of testing a sample.</summary>
/// <param name="Result">What is shown and stored.</param>
/// <param name="Test">What thresholds compare; null if the sample could not be tested.</param>
internal sealed record Evaluation(Result Result, IHeterogeneityTest? Test)
{
    public static Evaluation Untested(Result counts, AnalysisStatus status, string reason) =>
        new(counts with { Status = status, Reason = reason }, null);
}
