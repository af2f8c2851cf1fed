namespace TrialMonitor.Monitoring;

/// <summary>How a fold is driven. The defaults are those of the live service.</summary>
internal sealed record FoldOptions
{
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>
    /// Whether results carry effect estimates. They never change a decision, so a simulation can save the time.
    /// </summary>
    public bool Describe { get; init; } = true;

    public ResultDetail Detail => Describe ? ResultDetail.Full : ResultDetail.WithoutEffects;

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
