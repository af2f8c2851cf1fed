namespace TrialMonitor.Ingest;

/// <summary>How this process's consumer is doing. Nothing here depends on what the messages say.</summary>
internal sealed class KafkaProgress
{
    private long contactTicks;

    /// <summary>Messages that this process has put in journals since it started.</summary>
    public long Stored { get; set; }

    /// <summary>Messages in this process's partitions that are not yet in a journal.</summary>
    public long Lag { get; set; }

    /// <summary>
    /// When the consumer last went round its loop while the brokers answered and the store took its batches.
    /// </summary>
    public DateTimeOffset? LastContact
    {
        get => Volatile.Read(ref contactTicks) is > 0 and var ticks ? new DateTimeOffset(ticks, TimeSpan.Zero) : null;
        set => Volatile.Write(ref contactTicks, value?.UtcTicks ?? 0);
    }

    /// <summary>Why ingest from the topic has stopped until an operator acts; null while it runs.</summary>
    public string? Stopped { get; set; }
}
