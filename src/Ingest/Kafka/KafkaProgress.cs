namespace TrialMonitor.Ingest;

/// <summary>How this process's consumer is doing. Nothing here depends on what the messages say.</summary>
internal sealed class KafkaProgress
{
    public const string StoreIsDown = "The store does not take its messages.";

    private long contactTicks;

    /// <summary>
    /// Messages not yet in a journal, in this process's partitions and in those that no replica moves.
    /// </summary>
    public long Lag { get; set; }

    public IReadOnlyList<PartitionProgress> Partitions { get; set; } = [];

    /// <summary>Since this time, every partition has been readable at some point.</summary>
    public DateTimeOffset? LastContact
    {
        get
        {
            var ticks = Volatile.Read(ref contactTicks);
            return ticks == 0 ? null : new DateTimeOffset(ticks, TimeSpan.Zero);
        }
        set => Volatile.Write(ref contactTicks, value?.UtcTicks ?? 0);
    }

    /// <summary>Why some partition is not being read or stored now; null while all is well.</summary>
    public string? Trouble { get; set; }

    /// <summary>What Kafka had deleted before the group's first start.</summary>
    public KafkaLoss? LostBeforeStart { get; set; }

    /// <summary>Why ingest from the topic has stopped until an operator acts; null while it runs.</summary>
    public string? Stopped { get; set; }
}
