namespace TrialMonitor.Monitoring;

/// <summary>What becomes of a date that lacks its day or its month, such as 2026-03.</summary>
internal enum PartialDates
{
    Error,
    Undated,
}
