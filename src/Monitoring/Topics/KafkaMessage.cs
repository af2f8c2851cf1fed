namespace TrialMonitor.Monitoring;

/// <param name="Trial">As the message spells it; null if it names none.</param>
/// <param name="Value">Empty for a tombstone.</param>
internal readonly record struct KafkaMessage(int Partition, long Offset, string? Trial, byte[] Value);
