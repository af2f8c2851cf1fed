namespace TrialMonitor.Monitoring;

internal enum AnalysisStatus
{
    Tested,
    TooFewStrata,
    AllEqual,
    MemoryLimit,

    /// <summary>Every stratum's ratio is zero, or every one is infinite.</summary>
    NoCommonRatio,

    /// <summary>An amendment chose a scale that allows fewer values than the patients have.</summary>
    TooManyValues,
}
