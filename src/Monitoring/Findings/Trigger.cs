namespace TrialMonitor.Monitoring;

internal enum Trigger
{
    Patients,
    Cron,
    Request,
    Close,
}
