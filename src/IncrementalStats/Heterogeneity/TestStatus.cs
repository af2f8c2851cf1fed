namespace IncrementalStats;

/// <summary>Whether there was anything to test.</summary>
public enum TestStatus
{
    /// <summary>The statistics and p-values are available.</summary>
    Tested,

    /// <summary>Fewer than two strata have enough patients in both arms.</summary>
    TooFewStrata,

    /// <summary>
    /// Every treated-control difference in every stratum is the same, so there is no variance to test against.
    /// </summary>
    AllEqual,
}
