namespace TrialMonitor.Monitoring;

internal enum Multiplicity
{
    Bonferroni,
    None,
}
