namespace TrialMonitor.Monitoring;

/// <summary>What one stretch of polling brought.</summary>
internal sealed class KafkaBatch
{
    private const int MostMessages = 20_000;
    private const int MostBytes = 8 << 20;

    private long bytes;

    public List<KafkaMessage> Messages { get; } = [];

    /// <summary>By partition. Every message lies within its partition's span.</summary>
    public Dictionary<int, PartitionSpan> Spans { get; } = [];

    public bool IsFull => Messages.Count >= MostMessages || bytes >= MostBytes;

    public void Add(KafkaMessage message)
    {
        Messages.Add(message);
        bytes += message.Value.Length;
    }

    /// <summary>
    /// Notes that a partition was read from one place to another, next after what the batch has of it.
    /// </summary>
    public void Cover(int partition, long from, PartitionPosition to) =>
        Spans[partition] = new PartitionSpan(Spans.TryGetValue(partition, out var span) ? span.From : from, to);

    public void Drop(int partition)
    {
        Messages.RemoveAll(message => message.Partition == partition);
        Spans.Remove(partition);
    }
}
