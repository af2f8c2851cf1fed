namespace TrialMonitor.Alerts;

/// <summary>Trouble that is going on now, in blinded terms.</summary>
internal sealed record Concern(Trouble Trouble, string? Trial, string Message)
{
    /// <summary>Whether ingest or looks have stopped progressing, which withholds the heartbeat.</summary>
    public bool IsStall => Trouble is not (Trouble.Rejections or Trouble.NoPlan or Trouble.Unrouted);

    /// <summary>Its message may change while it lasts, as a count does.</summary>
    public bool IsSameAs(Concern other) => Trouble == other.Trouble && Trial == other.Trial;
}
