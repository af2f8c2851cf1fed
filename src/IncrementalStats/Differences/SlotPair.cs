namespace IncrementalStats;

/// <summary>
/// A difference, named by the slots of the two outcomes that make it. Its value is cheaper to recompute than to store.
/// </summary>
internal readonly record struct SlotPair(int Treated, int Control);
