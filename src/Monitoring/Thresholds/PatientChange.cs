namespace TrialMonitor.Monitoring;

/// <param name="Revises">The event is a correction or a retraction.</param>
internal readonly record struct PatientChange(int Number, Patient? Before, Patient After, bool Revises, string EventId);
