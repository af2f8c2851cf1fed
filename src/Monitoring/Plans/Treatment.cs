namespace TrialMonitor.Monitoring;

/// <summary>An arm that is compared with the controls who enrolled between the two times, both included.</summary>
internal sealed record Treatment(string Name, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    public bool HasWindow => From is not null || Until is not null;

    public bool IsConcurrent(DateTimeOffset? enrolled) =>
        (From is null || enrolled >= From) && (Until is null || enrolled <= Until);
}
