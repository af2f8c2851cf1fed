namespace IncrementalStats;

/// <summary>What the data look like, to read beside a p-value. Nothing here is adjusted for repeated looks.</summary>
/// <param name="Strata">One for each of <see cref="HeterogeneityResult.Strata"/>, in the same order.</param>
/// <param name="Overall">The effect with those strata pooled or, if there are blocks, within all their blocks.</param>
/// <param name="Qualitative">Null with one stratum, or if some stratum's outcomes do not vary in either arm.</param>
public sealed record EffectSummary(
    IReadOnlyList<StratumEffect> Strata,
    OverallEffect Overall,
    QualitativeInteraction? Qualitative
)
{
    /// <summary>The overall risks, if the outcome has exactly two values and the scale is additive.</summary>
    public RiskDifference? OverallRisks { get; init; }
}
