namespace IncrementalStats;

/// <summary>Why a ratio has no estimate.</summary>
public enum NoEstimate
{
    /// <summary>The lower the ratio, the better it fits, as when the treated arm has no events.</summary>
    RatioIsZero,

    /// <summary>The higher the ratio, the better it fits, as when the control arm has no events.</summary>
    RatioIsInfinite,

    /// <summary>No stratum joined the test.</summary>
    NoData,
}
