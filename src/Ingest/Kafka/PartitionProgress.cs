namespace TrialMonitor.Ingest;

/// <summary>How far the store has got through a partition, whichever replica reads it.</summary>
/// <param name="Stored">The first offset that is not yet journalled.</param>
/// <param name="IsStalled">Records were waiting at the previous survey, and none has been stored since.</param>
internal sealed record PartitionProgress(PartitionBounds Bounds, long Stored, bool IsStalled)
{
    public int Partition => Bounds.Partition;

    public long Waiting => Math.Max(0, Bounds.End - Stored);

    public bool IsHeldByTransaction => Stored >= Bounds.ReadableEnd && Waiting > 0;
}
