namespace TrialMonitor.Monitoring;

/// <summary>Whether a patient has an outcome, may yet have it, or will not.</summary>
internal enum Progress
{
    Measured,
    Pending,
    Missing,
}
