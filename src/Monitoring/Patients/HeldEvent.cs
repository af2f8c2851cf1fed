namespace TrialMonitor.Monitoring;

/// <summary>An event, with why it was last rejected.</summary>
internal sealed record HeldEvent(TrialEvent Event, Arrival Arrival, EventProblem Problem);
