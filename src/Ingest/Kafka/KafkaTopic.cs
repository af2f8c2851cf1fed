namespace TrialMonitor.Ingest;

/// <summary>A topic, and how to reach it.</summary>
internal sealed record KafkaTopic(string Hosts, string Name, KafkaSettings Settings)
{
    /// <summary>The group in whose name it is read. A Kafka consumer needs one, even if it never joins.</summary>
    public string Group { get; init; } = "trialmonitor-replay";
}
