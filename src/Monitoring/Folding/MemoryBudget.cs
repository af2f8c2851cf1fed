namespace TrialMonitor.Monitoring;

/// <summary>
/// Shares the memory limit among a trial's analyses, and tells the statistician of one that passes it.
/// </summary>
internal sealed class MemoryBudget(TrialContext trial, Action<Finding> report)
{
    private readonly Dictionary<AnalysisKey, long> reserved = [];
    private readonly HashSet<AnalysisKey> overLimit = [];
    private long totalReserved;

    public long FreeFor(AnalysisKey key) =>
        trial.Limits.MaxDifferenceBytes - totalReserved + reserved.GetValueOrDefault(key);

    public void Reserve(AnalysisSample sample, AnalysisStatus status)
    {
        var holdsNothing = status is AnalysisStatus.MemoryLimit or AnalysisStatus.TooFewStrata;
        var bytes = holdsNothing ? 0 : sample.MemoryNeeded;
        totalReserved += bytes - reserved.GetValueOrDefault(sample.Key);
        reserved[sample.Key] = bytes;
    }

    public void ReleaseAll()
    {
        reserved.Clear();
        totalReserved = 0;
    }

    /// <summary>Reports each analysis that passed the limit at this look, and had not at the one before.</summary>
    public void ReportNewlyOverLimit(Look look)
    {
        foreach (var analysis in look.Analyses)
        {
            if (analysis.Status != AnalysisStatus.MemoryLimit)
                overLimit.Remove(analysis.Key);
            else if (overLimit.Add(analysis.Key))
                report(NoticeOf(look, analysis));
        }
    }

    private Notice NoticeOf(Look look, Analysis analysis) =>
        new(
            AlertFactory.Id("notice", Occasion.Of(look), analysis.Key),
            look.Trial,
            analysis.Endpoint,
            analysis.Subgroup,
            analysis.Treatment,
            look.Number,
            $"From look {look.Number}, {analysis.Endpoint} by {analysis.Subgroup} for {analysis.Treatment} "
                + $"is not being tested. {analysis.Reason}"
        )
        {
            Cause = trial.Rules > RulesVersion.First ? NoticeCause.MemoryLimit : null,
        };
}
