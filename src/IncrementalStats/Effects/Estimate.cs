namespace IncrementalStats;

/// <summary>
/// An effect with its 95% interval: treated minus control in the outcome's units on the additive scale, and a ratio on
/// the others.
/// </summary>
/// <param name="Value">The estimate.</param>
/// <param name="Lower">The lower limit, or null if the data are too few or too uniform to give one.</param>
/// <param name="Upper">The upper limit, null when the lower is.</param>
public sealed record Estimate(double Value, double? Lower, double? Upper);
