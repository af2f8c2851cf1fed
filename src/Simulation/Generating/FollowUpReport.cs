namespace TrialMonitor.Simulation;

/// <summary>What a site reports at one moment of a patient's time-to-event endpoint.</summary>
internal readonly record struct FollowUpReport(DateTimeOffset Time, Field Outcome, bool IsEvent);
