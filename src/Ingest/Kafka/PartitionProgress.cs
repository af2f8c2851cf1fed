namespace TrialMonitor.Ingest;

/// <summary>How far the store has got through a partition, whichever replica reads it.</summary>
/// <param name="Stored">The first offset that is not yet journalled.</param>
/// <param name="StalledSince">
/// When records were first seen waiting at this offset. It is null until a second survey finds them there.
/// </param>
internal sealed record PartitionProgress(PartitionBounds Bounds, long Stored, DateTimeOffset? StalledSince)
{
    public bool IsStalled => StalledSince is not null;

    public int Partition => Bounds.Partition;

    public long Waiting => Math.Max(0, Bounds.End - Stored);

    public bool IsHeldByTransaction => Stored >= Bounds.ReadableEnd && Waiting > 0;
}
