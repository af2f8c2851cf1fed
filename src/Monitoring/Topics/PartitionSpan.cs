namespace TrialMonitor.Monitoring;

/// <summary>
/// The stretch of a partition that a batch covers. It can be longer than its messages, because transaction markers
/// and compacted messages take offsets too.
/// </summary>
internal readonly record struct PartitionSpan(long From, PartitionPosition To);
