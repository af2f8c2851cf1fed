namespace IncrementalStats;

/// <summary>The distribution of a binary or ordinal outcome in one stratum.</summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Treated">The treated patients at each of <see cref="CategoryCounts.Values"/>.</param>
/// <param name="Control">The controls at each.</param>
public sealed record StratumCategories(int Stratum, IReadOnlyList<int> Treated, IReadOnlyList<int> Control);
