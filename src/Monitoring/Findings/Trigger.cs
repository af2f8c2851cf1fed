namespace TrialMonitor.Monitoring;

/// <summary>What asked for a look.</summary>
internal enum Trigger
{
    Patients,
    Cron,
    Request,
    Close,

    /// <summary>A time-to-event endpoint reached a scheduled count of events.</summary>
    Events,
}
