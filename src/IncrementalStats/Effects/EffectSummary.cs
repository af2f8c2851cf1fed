namespace IncrementalStats;

/// <summary>What the data look like, to read beside a p-value. Nothing here is adjusted for repeated looks.</summary>
/// <param name="Strata">One for each of <see cref="HeterogeneityResult.Strata"/>, in the same order.</param>
/// <param name="Overall">The effect with those strata pooled.</param>
/// <param name="Qualitative">Null with one stratum, or if some stratum's outcomes do not vary in either arm.</param>
public sealed record EffectSummary(IReadOnlyList<StratumEffect> Strata, OverallEffect Overall, QualitativeInteraction? Qualitative);

/// <summary>
/// An effect with its 95% interval: treated minus control in the outcome's units or, on the ratio scale, their ratio.
/// </summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The lower limit, or null if the data are too few or too uniform to give one.</param>
/// <param name="Upper">The upper limit, null when the lower is.</param>
public sealed record Estimate(double Value, double? Lower, double? Upper);

/// <summary>The treatment effect in one stratum.</summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Shift">The Hodges-Lehmann shift: the median of all treated-control differences.</param>
/// <param name="MeanDifference">
/// The difference of means with Welch's interval; on the ratio scale, the ratio of geometric means.
/// </param>
/// <param name="Treated">The treated arm's outcomes.</param>
/// <param name="Control">The control arm's outcomes.</param>
public sealed record StratumEffect(int Stratum, Estimate Shift, Estimate MeanDifference, CellSummary Treated, CellSummary Control);

/// <summary>The distribution of one arm of one stratum, in the outcome's units on either scale.</summary>
/// <param name="Mean">The arithmetic mean.</param>
/// <param name="Sd">The sample standard deviation.</param>
/// <param name="Quantiles">The 21 quantiles at 0, 5, …, 100%, interpolated as R does by default.</param>
public sealed record CellSummary(double Mean, double Sd, IReadOnlyList<double> Quantiles);

/// <summary>The treatment effect with the strata pooled. Pooling can mislead if the allocation ratio differs between strata.</summary>
/// <param name="MannWhitney">The chance that a treated outcome exceeds a control outcome, ties counting half.</param>
/// <param name="P">Two-sided, by the normal approximation with corrections for ties and continuity.</param>
/// <param name="Shift">The Hodges-Lehmann shift.</param>
public sealed record OverallEffect(double MannWhitney, double P, Estimate Shift);

/// <summary>Gail and Simon's test of whether the treatment helps in some strata and harms in others.</summary>
/// <param name="Q">The lesser of the sums of squared z-scores over the positive and over the negative mean differences.</param>
/// <param name="P">Its upper tail in the least favourable null case; 1 when all the effects have one sign.</param>
public sealed record QualitativeInteraction(double Q, double P);
