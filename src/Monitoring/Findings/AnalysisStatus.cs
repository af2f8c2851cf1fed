namespace TrialMonitor.Monitoring;

internal enum AnalysisStatus
{
    Tested,
    TooFewStrata,
    AllEqual,
    MemoryLimit,
}
