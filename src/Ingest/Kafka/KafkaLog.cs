using Confluent.Kafka;

namespace TrialMonitor.Ingest;

/// <summary>
/// A topic as a log of events. Reading it joins no consumer group and commits nothing, so a live monitor never notices.
/// </summary>
internal static class KafkaLog
{
    private const int TransactionChecks = 8;

    private static readonly TimeSpan TransactionPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>
    /// The messages that the topic held when the call began. Each partition keeps its order. Between partitions the
    /// earlier Kafka timestamp goes first, then the earlier event time, then the lower partition.
    /// </summary>
    /// <exception cref="IOException">The brokers did not answer, or refused.</exception>
    public static TopicContents Read(KafkaTopic topic)
    {
        var description = DescribeSettled(topic);
        var builder = new ConsumerBuilder<Ignore, byte[]?>(topic.Settings.ForConsumer(topic.Hosts, topic.Group));
        using var consumer = topic.Settings.Build(builder.SetLogHandler((_, _) => { }).Build);
        try
        {
            var partitions = Download(consumer, topic.Name, description.Bounds);
            return new TopicContents(Merge(partitions), [.. Omissions(topic.Name, description)]);
        }
        catch (KafkaException error)
        {
            throw new IOException(
                $"Cannot read topic {topic.Name} from Kafka at {topic.Hosts}: {error.Error.Reason}",
                error
            );
        }
    }

    /// <summary>A busy producer nearly always has a transaction open, so those get a moment to end.</summary>
    private static TopicDescription DescribeSettled(KafkaTopic topic)
    {
        using var describer = new TopicDescriber(topic);
        var description = Describe(describer, topic);
        for (var check = 0; check < TransactionChecks && HeldBack(description).Count > 0; check++)
        {
            Thread.Sleep(TransactionPause);
            var settled = description.Bounds.Zip(Describe(describer, topic).Bounds, (first, later) =>
                first with
                {
                    ReadableEnd = Math.Min(later.ReadableEnd, first.End),
                }
            );
            description = description with { Bounds = [.. settled] };
        }

        return description;
    }

    private static TopicDescription Describe(TopicDescriber describer, KafkaTopic topic)
    {
        var description = describer.Describe()
            ?? throw new UnusableInputException($"Kafka at {topic.Hosts} has no topic {topic.Name}.");
        return description.Trouble is { } trouble ? throw new IOException(trouble) : description;
    }

    private static List<PartitionBounds> HeldBack(TopicDescription description) =>
        [.. description.Bounds.Where(bounds => bounds.ReadableEnd < bounds.End)];

    private static IEnumerable<string> Omissions(string topic, TopicDescription description)
    {
        if (description.DescribeDeleted(topic) is { } deleted)
            yield return $"{deleted} This replay lacks them, so its looks may not be those of the whole trial.";

        var held = HeldBack(description);
        if (held.Count == 0)
            yield break;
        var places = held.Select(bounds => $"partition {bounds.Partition} from offset {bounds.ReadableEnd}");
        yield return $"{held.Sum(bounds => bounds.End - bounds.ReadableEnd)} records of topic {topic} lie beyond an "
            + $"open transaction ({string.Join(", ", places)}). This replay lacks them; run it again once the "
            + "transaction has ended.";
    }

    private static Queue<Stamped>[] Download(
        IConsumer<Ignore, byte[]?> consumer,
        string topic,
        IReadOnlyList<PartitionBounds> partitions
    )
    {
        var messages = partitions.Select(_ => new Queue<Stamped>()).ToArray();
        var unfinished = partitions.Select(bounds => bounds.Partition).ToHashSet();
        consumer.Assign(partitions.Select(bounds => new TopicPartitionOffset(topic, bounds.Partition, bounds.Start)));
        while (unfinished.Count > 0)
        {
            var result = Next(consumer);
            var partition = result.Partition.Value;

            // A transaction marker takes an offset and is never delivered, so the last offset cannot show the end.
            if (result.IsPartitionEOF || result.Offset >= partitions[partition].ReadableEnd)
                unfinished.Remove(partition);
            else
                messages[partition]
                    .Enqueue(new Stamped(result.Message.Timestamp.UnixTimestampMs, result.Message.Value ?? []));
        }

        return messages;
    }

    private static ConsumeResult<Ignore, byte[]?> Next(IConsumer<Ignore, byte[]?> consumer)
    {
        while (true)
        {
            try
            {
                return consumer.Consume(Patience) ?? throw new KafkaException(ErrorCode.Local_TimedOut);
            }
            catch (ConsumeException refusal) when (refusal.Error.Code == ErrorCode.GroupAuthorizationFailed)
            {
                // librdkafka looks for the group's coordinator whether or not it needs one. This reader does not.
            }
        }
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
