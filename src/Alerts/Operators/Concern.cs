namespace TrialMonitor.Alerts;

/// <summary>Trouble that is going on now, in blinded terms.</summary>
internal sealed record Concern(Trouble Trouble, string? Trial, string Message)
{
    /// <summary>
    /// Set for something that happened once, as opposed to a state that lasts. It is told once, and never called
    /// resolved, since the monitor cannot know when what was lost has been sent again.
    /// </summary>
    public DateTimeOffset? HappenedAt { get; init; }

    /// <summary>Whether ingest or looks have stopped progressing, which withholds the heartbeat.</summary>
    public bool IsStall =>
        HappenedAt is null
        && Trouble is not (Trouble.Rejections or Trouble.NoPlan or Trouble.PlanFile or Trouble.Unrouted);

    /// <summary>
    /// Its message may change while it lasts, as a count does. Only plan files differ by message alone.
    /// </summary>
    public bool IsSameAs(Concern other) =>
        Trouble == other.Trouble
        && Trial == other.Trial
        && HappenedAt == other.HappenedAt
        && (Trouble != Trouble.PlanFile || Message == other.Message);
}
