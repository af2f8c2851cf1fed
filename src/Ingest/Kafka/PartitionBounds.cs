namespace TrialMonitor.Ingest;

/// <summary>What a partition holds, by its leader's own word.</summary>
/// <param name="Start">The first offset that has not been deleted.</param>
/// <param name="ReadableEnd">Where the oldest open transaction starts, or else <paramref name="End"/>.</param>
/// <param name="End">The offset that the next record will take.</param>
internal sealed record PartitionBounds(int Partition, long Start, long ReadableEnd, long End);
