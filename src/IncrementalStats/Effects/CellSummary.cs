namespace IncrementalStats;

/// <summary>The distribution of one arm of one stratum, in the outcome's units on either scale.</summary>
/// <param name="Mean">The arithmetic mean.</param>
/// <param name="Sd">The sample standard deviation.</param>
/// <param name="Quantiles">The 21 quantiles at 0, 5, …, 100%, interpolated as R does by default.</param>
public sealed record CellSummary(double Mean, double Sd, IReadOnlyList<double> Quantiles);
