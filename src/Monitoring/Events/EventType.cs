namespace TrialMonitor.Monitoring;

internal enum EventType
{
    Enrolled,
    Outcome,
    Correction,
    Withdrawal,
    Retraction,

    /// <summary>Undoes a retraction.</summary>
    Restoration,
}
