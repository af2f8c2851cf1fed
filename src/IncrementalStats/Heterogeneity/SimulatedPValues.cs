namespace IncrementalStats;

/// <summary>The shares of simulated null draws that exceed the observed statistics.</summary>
/// <param name="P">For <see cref="HeterogeneityResult.Uh"/>.</param>
/// <param name="PMax">For <see cref="HeterogeneityResult.MaxStatistic"/>.</param>
public sealed record SimulatedPValues(double P, double PMax);
