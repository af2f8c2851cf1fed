namespace TrialMonitor.Monitoring;

/// <summary>A stratum that was left out of a test.</summary>
internal sealed record CellSizes(string Name, int Treated, int Control)
{
    /// <summary>Why, on the scales where it may be for want of something other than patients.</summary>
    public string? Reason { get; init; }
}
