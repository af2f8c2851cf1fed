namespace TrialMonitor.Monitoring;

/// <summary>What became of an event.</summary>
internal enum Verdict
{
    Accepted,
    Duplicate,
    Rejected,
}
