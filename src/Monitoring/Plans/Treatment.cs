namespace TrialMonitor.Monitoring;

/// <summary>An arm that is compared with the controls who enrolled between the two times, both included.</summary>
internal sealed record Treatment(string Name, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    public string? Label { get; init; }

    public bool HasWindow => From is not null || Until is not null;

    public bool IsConcurrent(DateTimeOffset? enrolled)
    {
        if (enrolled is null)
            return !HasWindow;
        return !Times.IsBefore(enrolled, From) && !Times.IsBefore(Until, enrolled);
    }
}
