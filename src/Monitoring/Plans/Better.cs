namespace TrialMonitor.Monitoring;

/// <summary>Which direction of an outcome is good for the patient.</summary>
internal enum Better
{
    Lower,
    Higher,
}
