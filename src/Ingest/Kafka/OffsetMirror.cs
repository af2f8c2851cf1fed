using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Ingest;

/// <summary>Copies the store's offsets to Kafka. It is only for lag tools, so it runs aside and may fail.</summary>
internal sealed class OffsetMirror(IConsumer<Ignore, byte[]?> consumer, string topic, ILogger log)
{
    private readonly Dictionary<int, long> committed = [];

    public Task Committing { get; private set; } = Task.CompletedTask;

    public void Commit(IEnumerable<PartitionProgress> partitions)
    {
        if (!Committing.IsCompleted)
            return;
        var moved = partitions
            .Where(partition => partition.Stored != committed.GetValueOrDefault(partition.Partition))
            .Select(partition => new TopicPartitionOffset(topic, partition.Partition, partition.Stored))
            .ToList();
        if (moved.Count > 0)
            Committing = Task.Run(() => Send(moved));
    }

    private void Send(List<TopicPartitionOffset> offsets)
    {
        try
        {
            consumer.Commit(offsets);
            foreach (var offset in offsets)
                committed[offset.Partition] = offset.Offset;
        }
        catch (KafkaException error)
        {
            log.LogDebug("Kafka did not take the offsets: {Reason}", error.Error.Reason);
        }
    }
}
