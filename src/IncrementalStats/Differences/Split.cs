namespace IncrementalStats;

/// <summary>Where a key falls among a block's differences.</summary>
/// <param name="DistinctPairs">Pairs of distinct outcomes whose key is lower.</param>
/// <param name="PatientPairs">Pairs of patients whose key is lower.</param>
/// <param name="KeyBelow">The highest of those keys.</param>
/// <param name="KeyAbove">The lowest of the other keys.</param>
internal readonly record struct Split(long DistinctPairs, long PatientPairs, long KeyBelow, long KeyAbove);
