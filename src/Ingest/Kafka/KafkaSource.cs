namespace TrialMonitor.Ingest;

/// <summary>The topic that the service reads.</summary>
/// <param name="Shared">
/// Whether other replicas may read too. They share partitions through the group. A lone process takes every partition
/// without joining, so that after a crash it need not wait for its own old membership to expire.
/// </param>
internal sealed record KafkaSource(string Hosts, string Topic, string Group, KafkaSettings Settings, bool Shared);
