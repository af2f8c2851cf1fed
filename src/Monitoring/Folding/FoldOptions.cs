namespace TrialMonitor.Monitoring;

/// <summary>How a fold is driven. The defaults are those of the live service.</summary>
internal sealed record FoldOptions
{
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>The rules to begin with. A journal names its own.</summary>
    public RulesVersion Rules { get; init; } = Monitoring.Rules.Current;

    public ResultDetail Detail { get; init; } = ResultDetail.Full;

    /// <summary>Without looks, the fold only judges events and keeps the patients.</summary>
    public bool TakesLooks { get; init; } = true;

    /// <summary>
    /// Whether cron follows the events' own times, as it must where no clock has journalled its requests.
    /// </summary>
    public bool CronFollowsEvents { get; init; }

    /// <summary>
    /// Finds an endpoint's look by its number, if it was already recorded. The fold then adopts and reports it
    /// without computing it, so that a restart is quick and no release can rewrite history.
    /// </summary>
    public Func<string, int, Look?>? RecordedLook { get; init; }
}
