namespace TrialMonitor.Monitoring;

/// <summary>Where a patient stands on one endpoint.</summary>
internal readonly record struct Reading(Progress Progress, OutcomeValue Outcome);
