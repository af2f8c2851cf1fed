namespace IncrementalStats;

/// <summary>What "the same treatment effect" means.</summary>
public enum Scale
{
    /// <summary>The effect is treated minus control.</summary>
    Additive,

    /// <summary>The effect is treated divided by control. Outcomes must be positive.</summary>
    Ratio,
}
