namespace IncrementalStats;

/// <summary>
/// A <see cref="SlotPair"/> in half the space. Passes over stored differences are limited by memory bandwidth.
/// </summary>
internal readonly record struct StoredPair(ushort Treated, ushort Control);
