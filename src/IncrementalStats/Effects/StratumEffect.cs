namespace IncrementalStats;

/// <summary>The treatment effect in one stratum.</summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Shift">The Hodges-Lehmann shift: the median of all treated-control differences.</param>
/// <param name="MeanDifference">
/// The difference of means with Welch's interval; on the ratio scale, the ratio of geometric means.
/// </param>
/// <param name="Treated">The treated arm's outcomes.</param>
/// <param name="Control">The control arm's outcomes.</param>
public sealed record StratumEffect(
    int Stratum,
    Estimate Shift,
    Estimate MeanDifference,
    CellSummary Treated,
    CellSummary Control
)
{
    /// <summary>The risks, if the outcome has exactly two values and the scale is additive.</summary>
    public RiskDifference? Risks { get; init; }
}
