namespace TrialMonitor.Ingest;

/// <summary>Where the consumer puts a topic's messages. Its offsets rule: Kafka's own are only a copy for lag tools.</summary>
internal interface IKafkaSink
{
    /// <summary>Remembers the first id that it is given for the topic.</summary>
    /// <returns>That first id.</returns>
    string AdoptTopic(string topicId);

    /// <summary>For each partition that was read before, the offset to go on from.</summary>
    IReadOnlyDictionary<int, long> NextOffsets();

    /// <summary>
    /// Stores the messages and the offsets together or not at all. It drops messages below a partition's stored offset,
    /// so a batch can be tried again, and a consumer that has lost its partition does no harm.
    /// </summary>
    void Append(KafkaBatch batch);
}

/// <param name="Trial">As the message spells it; null if it names none.</param>
/// <param name="Value">Empty for a tombstone.</param>
internal readonly record struct KafkaMessage(int Partition, long Offset, string? Trial, byte[] Value);

/// <summary>What one stretch of polling brought.</summary>
internal sealed class KafkaBatch
{
    private const int MostMessages = 20_000, MostBytes = 8 << 20;

    private long bytes;

    public List<KafkaMessage> Messages { get; } = [];

    /// <summary>By partition. It can be past the last message, because markers and compacted messages take offsets too.</summary>
    public Dictionary<int, long> NextOffsets { get; } = [];

    public bool IsFull => Messages.Count >= MostMessages || bytes >= MostBytes;

    public void Add(KafkaMessage message)
    {
        Messages.Add(message);
        bytes += message.Value.Length;
        Reach(message.Partition, message.Offset + 1);
    }

    public void Reach(int partition, long nextOffset) =>
        NextOffsets[partition] = Math.Max(nextOffset, NextOffsets.GetValueOrDefault(partition));
}
