namespace TrialMonitor.Alerts;

/// <param name="Stored">The first offset that is not yet journalled.</param>
/// <param name="End">Where the partition's leader says that it ends.</param>
internal sealed record PartitionVitals(int Partition, long Stored, long End);
