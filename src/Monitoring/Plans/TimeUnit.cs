namespace TrialMonitor.Monitoring;

/// <summary>The unit of a time to an event.</summary>
internal enum TimeUnit
{
    Hours,
    Days,
    Weeks,
    Months,
    Years,
}
