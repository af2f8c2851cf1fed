namespace TrialMonitor.Monitoring;

/// <summary>What one stretch of polling brought.</summary>
internal sealed class KafkaBatch
{
    private const int MostMessages = 20_000;
    private const int MostBytes = 8 << 20;

    private long bytes;

    public List<KafkaMessage> Messages { get; } = [];

    /// <summary>
    /// By partition. It can be past the last message, because markers and compacted messages take offsets too.
    /// </summary>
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
