namespace TrialMonitor.Monitoring;

internal enum Progress
{
    Measured,
    Pending,
    Missing,
}
