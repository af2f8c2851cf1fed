namespace IncrementalStats;

/// <summary>Whether there was anything to test.</summary>
public enum TestStatus
{
    /// <summary>The statistics and p-values are available.</summary>
    Tested,

    /// <summary>Fewer than two strata have enough patients in both arms, and enough events.</summary>
    TooFewStrata,

    /// <summary>
    /// Every treated-control difference in every stratum is the same, so there is no variance to test against.
    /// </summary>
    AllEqual,

    /// <summary>
    /// Every stratum's ratio is estimated as 0, or every one as infinite, as when one arm has no events at all. The
    /// strata agree, and there is no common ratio to test them against.
    /// </summary>
    NoCommonRatio,
}
