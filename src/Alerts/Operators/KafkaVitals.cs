namespace TrialMonitor.Alerts;

/// <param name="LastContact">When every partition was last readable.</param>
internal sealed record KafkaVitals(IReadOnlyList<PartitionVitals> Partitions, DateTimeOffset? LastContact)
{
    /// <summary>Why some partition is not readable now.</summary>
    public string? Cause { get; init; }

    /// <summary>Why ingest has stopped until an operator acts.</summary>
    public string? Stopped { get; init; }

    /// <summary>What Kafka had deleted before the first start.</summary>
    public KafkaLoss? LostBeforeStart { get; init; }
}
