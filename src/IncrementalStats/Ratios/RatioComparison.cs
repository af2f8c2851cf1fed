namespace IncrementalStats;

/// <summary>The score test on two strata alone.</summary>
/// <param name="First">The lower stratum index.</param>
/// <param name="Second">The higher stratum index.</param>
/// <param name="Z">
/// The root of their Q, positive if the ratio is higher in the second. It is 0 if they have no common ratio.
/// </param>
/// <param name="P">Two-sided.</param>
/// <param name="PHolm"><paramref name="P"/> with Holm's adjustment for the number of pairs.</param>
public sealed record RatioComparison(int First, int Second, double Z, double P, double PHolm);
