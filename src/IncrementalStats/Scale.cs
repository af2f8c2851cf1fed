namespace IncrementalStats;

/// <summary>What "the same treatment effect" means.</summary>
public enum Scale
{
    /// <summary>The effect is treated minus control.</summary>
    Additive,

    /// <summary>The effect is treated divided by control. Outcomes must be positive.</summary>
    Ratio,

    /// <summary>The effect is an odds ratio, of an outcome with two or more ordered values.</summary>
    Odds,

    /// <summary>The effect is a risk ratio, of an outcome with two values.</summary>
    Risk,

    /// <summary>The effect is a hazard ratio, of a time to an event.</summary>
    Hazard,
}
