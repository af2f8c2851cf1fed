namespace IncrementalStats;

/// <summary>
/// The differences of each of some treated slots with each of some control slots. Both ascend by outcome.
/// </summary>
internal sealed record SlotGrid(int[] Treated, int[] Control);
