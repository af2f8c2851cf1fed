namespace IncrementalStats;

/// <summary>
/// The treatment effect with the strata pooled. Pooling can mislead if the allocation ratio differs between strata.
/// </summary>
/// <param name="MannWhitney">The chance that a treated outcome exceeds a control outcome, ties counting half.</param>
/// <param name="P">Two-sided, by the normal approximation with corrections for ties and continuity.</param>
/// <param name="Shift">The Hodges-Lehmann shift.</param>
public sealed record OverallEffect(double MannWhitney, double P, Estimate Shift);
