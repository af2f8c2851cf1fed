using Confluent.Kafka;

namespace TrialMonitor.Ingest;

/// <summary>
/// A topic as a log of events. Reading it joins no consumer group and commits nothing, so a live monitor never notices.
/// </summary>
internal static class KafkaLog
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>
    /// The messages that the topic held when the call began; a tombstone is empty. Each partition keeps its order.
    /// Between partitions the earlier Kafka timestamp goes first, then the earlier event time, then the lower
    /// partition.
    /// </summary>
    /// <exception cref="IOException">The brokers did not answer, or refused.</exception>
    public static IEnumerable<byte[]> Read(
        string hosts,
        string topic,
        KafkaSettings settings,
        CancellationToken cancellation = default
    )
    {
        using var describer = new TopicDescriber(hosts, topic, settings);
        var partitions = describer.CountPartitions()
            ?? throw new UnusableInputException($"Kafka at {hosts} has no topic {topic}.");
        using var consumer = KafkaSettings.Build(
            new ConsumerBuilder<Ignore, byte[]?>(settings.ForConsumer(hosts, "trialmonitor-replay"))
                .SetLogHandler((_, _) => { })
                .Build
        );
        try
        {
            return Merge(
                Download(
                    consumer,
                    [.. Enumerable.Range(0, partitions).Select(n => new TopicPartition(topic, n))],
                    cancellation
                )
            );
        }
        catch (KafkaException error)
        {
            throw new IOException($"Cannot read topic {topic} from Kafka at {hosts}: {error.Error.Reason}", error);
        }
    }

    private static Queue<Stamped>[] Download(
        IConsumer<Ignore, byte[]?> consumer,
        TopicPartition[] partitions,
        CancellationToken cancellation
    )
    {
        var ends = Array.ConvertAll(partitions, partition =>
            consumer.QueryWatermarkOffsets(partition, Patience).High.Value
        );
        var messages = Array.ConvertAll(partitions, _ => new Queue<Stamped>());
        var unfinished = Enumerable.Range(0, partitions.Length).ToHashSet();
        consumer.Assign(partitions.Select(partition => new TopicPartitionOffset(partition, Offset.Beginning)));
        while (unfinished.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var result = consumer.Consume(Patience) ?? throw new KafkaException(ErrorCode.Local_TimedOut);
            var partition = result.Partition.Value;

            // A transaction marker takes an offset and is never delivered, so the last offset alone cannot show the
            // end.
            if (result.IsPartitionEOF || result.Offset >= ends[partition])
                unfinished.Remove(partition);
            else
                messages[partition]
                    .Enqueue(new Stamped(result.Message.Timestamp.UnixTimestampMs, result.Message.Value ?? []));
        }

        return messages;
    }

    private static IEnumerable<byte[]> Merge(Queue<Stamped>[] partitions)
    {
        var parser = new EventParser(Limits.Default);
        var heads = new PriorityQueue<int, (long Milliseconds, DateTimeOffset? Time, int Partition)>();
        for (var partition = 0; partition < partitions.Length; partition++)
            Offer(partition);
        while (heads.TryDequeue(out var partition, out _))
        {
            yield return partitions[partition].Dequeue().Value;
            Offer(partition);
        }

        void Offer(int partition)
        {
            if (partitions[partition].TryPeek(out var next))
                heads.Enqueue(partition, (next.Milliseconds, parser.Parse(next.Value).Event?.Time, partition));
        }
    }

    private readonly record struct Stamped(long Milliseconds, byte[] Value);
}
