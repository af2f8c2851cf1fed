namespace IncrementalStats;

/// <summary>The comparison of two strata's treatment effects.</summary>
/// <param name="First">The lower stratum index.</param>
/// <param name="Second">The higher stratum index.</param>
/// <param name="U">The chance that a difference in the first is below one in the second, ties counting half.</param>
/// <param name="Se">The standard error of U.</param>
/// <param name="P">Two-sided, for U = ½, on the probit scale of <see cref="HeterogeneityResult.PSmallSample"/>.</param>
/// <param name="PHolm"><paramref name="P"/> with Holm's adjustment for the number of pairs.</param>
public sealed record PairComparison(int First, int Second, double U, double Se, double P, double PHolm);
