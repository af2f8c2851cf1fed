namespace TrialMonitor.Ingest;

/// <summary>How the service reads its topic.</summary>
/// <param name="Shared">
/// Whether other replicas may read too. They share partitions through the group. A lone process takes every partition
/// without joining, so that after a crash it need not wait for its own old membership to expire.
/// </param>
/// <param name="CheckEvery">How often the brokers are asked where the partitions end, or tried after a refusal.</param>
internal sealed record KafkaSource(KafkaTopic Topic, bool Shared, TimeSpan CheckEvery);
