namespace TrialMonitor.Monitoring;

/// <summary>Each enrolled patient has the outcome, may yet have it, or is missing it.</summary>
internal sealed record EndpointAccrual(string Name, int WithOutcome, int Pending, int Missing)
{
    /// <summary>The endpoint's own planned patients, if the plan gives it some.</summary>
    public int? Planned { get; init; }
}
