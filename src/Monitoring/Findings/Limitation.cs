namespace TrialMonitor.Monitoring;

/// <summary>Something that limits the monitor now.</summary>
/// <param name="Message">Whole sentences that say what it is, and what to do.</param>
internal sealed record Limitation(NoticeCause Cause, string Message)
{
    /// <summary>Null if it concerns the whole trial.</summary>
    public string? Endpoint { get; init; }
}
