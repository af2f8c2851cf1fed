using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Ingest;

/// <summary>
/// One Kafka consumer, which reads its partitions from the store's offsets. Use it from one thread.
/// It starts each partition at the last stored message, to see that the log still holds that very one. The client
/// cannot be left to check: it does so only when the leader changes after the assignment.
/// </summary>
internal sealed class PartitionReader : IDisposable
{
    private static readonly TimeSpan PollWait = TimeSpan.FromMilliseconds(100);

    private readonly KafkaSource source;
    private readonly Func<IReadOnlyDictionary<int, PartitionPosition>> readStored;
    private readonly IConsumer<Ignore, byte[]?> consumer;
    private readonly OffsetMirror mirror;
    private readonly TrialRouter router = new();
    private readonly Dictionary<int, PartitionPosition> positions = [];
    private readonly HashSet<int> silent = [];

    /// <summary>By partition, the last stored message, until the log has shown that it still holds it.</summary>
    private readonly Dictionary<int, MessageMark> unconfirmed = [];
    private KafkaBatch gathering = new();
    private int partitionsKnown;

    public PartitionReader(
        KafkaSource source,
        Func<IReadOnlyDictionary<int, PartitionPosition>> readStored,
        ILogger log
    )
    {
        this.source = source;
        this.readStored = readStored;
        var topic = source.Topic;
        var builder = new ConsumerBuilder<Ignore, byte[]?>(topic.Settings.ForConsumer(topic.Hosts, topic.Group))
            .SetLogHandler((_, line) => log.LogDebug("librdkafka: {Message}", line.Message))
            .SetErrorHandler((_, error) => log.LogDebug("librdkafka: {Message}", error.Reason))
            .SetPartitionsAssignedHandler((_, partitions) => Take(partitions))
            .SetPartitionsRevokedHandler((_, partitions) => Release(partitions));
        consumer = topic.Settings.Build(builder.Build);
        mirror = new OffsetMirror(consumer, topic.Name, log);
    }

    /// <summary>The partitions that have given neither a message nor their end since they were taken.</summary>
    public IReadOnlyCollection<int> Silent => silent;

    /// <summary>What ended the last batch, if it was an error.</summary>
    public Error? Error { get; private set; }

    /// <summary>The last stored message that could not be fetched again, if that was the error.</summary>
    public UnfetchedMessage? Unfetched { get; private set; }

    public bool Holds(int partition) => positions.ContainsKey(partition);

    /// <summary>Starts on the topic, or on the partitions that it has gained.</summary>
    public void Follow(int partitions)
    {
        if (partitions <= partitionsKnown)
            return;
        var added = Enumerable.Range(partitionsKnown, partitions - partitionsKnown);
        if (!source.Shared)
            consumer.IncrementalAssign(Take([.. added.Select(n => new TopicPartition(source.Topic.Name, n))]));
        else if (partitionsKnown == 0)
            consumer.Subscribe(source.Topic.Name);
        partitionsKnown = partitions;
    }

    /// <exception cref="KafkaDataLossException">Going on would skip events.</exception>
    public KafkaBatch Gather()
    {
        Error = null;
        var batch = gathering;
        for (var wait = PollWait; !batch.IsFull && Next(wait) is { } result; wait = TimeSpan.Zero)
            Add(batch, result);
        gathering = new KafkaBatch();
        return batch;
    }

    /// <summary>Puts every partition in the batch, so that the store checks the offsets of the idle ones too.</summary>
    public void CoverAll(KafkaBatch batch)
    {
        foreach (var (partition, position) in positions)
            batch.Cover(partition, position.Offset, position);
    }

    /// <summary>A partition that was lost meanwhile is left alone.</summary>
    public void MirrorOffsets(IEnumerable<PartitionProgress> stored) =>
        mirror.Commit(stored.Where(partition => Holds(partition.Partition)));

    public void Dispose()
    {
        // Leaving the group hands the partitions over at once, but with the brokers down it would hold up the stop.
        var closing = Task.Run(async () =>
        {
            using (consumer)
            {
                await mirror.Committing;
                consumer.Close();
            }
        });
        Task.WaitAny([closing], TimeSpan.FromSeconds(3));
    }

    private List<TopicPartitionOffset> Take(List<TopicPartition> partitions)
    {
        var stored = readStored();
        var starts = new List<TopicPartitionOffset>();
        foreach (var partition in partitions)
        {
            var position = stored.GetValueOrDefault(partition.Partition);
            positions[partition.Partition] = position;
            silent.Add(partition.Partition);
            if (position.LastMessage is { } last)
                unconfirmed[partition.Partition] = last;
            starts.Add(new TopicPartitionOffset(partition, position.LastMessage?.Offset ?? position.Offset));
        }

        return starts;
    }

    /// <summary>What was gathered of them goes too: their next reader, even this one, starts from the store.</summary>
    private void Release(List<TopicPartitionOffset> partitions)
    {
        foreach (var partition in partitions.Select(place => place.Partition.Value))
        {
            positions.Remove(partition);
            silent.Remove(partition);
            unconfirmed.Remove(partition);
            gathering.Drop(partition);
        }
    }

    private void Add(KafkaBatch batch, ConsumeResult<Ignore, byte[]?> result)
    {
        var partition = result.Partition.Value;
        if (!positions.TryGetValue(partition, out var before))
            return;
        if (unconfirmed.TryGetValue(partition, out var last))
            Confirm(last, result);
        if (result.Offset < before.Offset)
        {
            // Only transaction markers and aborted messages lay between the last message and the stored offset.
            if (!result.IsPartitionEOF && MarkOf(result) != before.LastMessage)
                throw Truncation(partition, result.Offset);
            return;
        }

        var to = result.IsPartitionEOF
            ? before with
            {
                Offset = result.Offset,
            }
            : new(result.Offset + 1, MarkOf(result));
        positions[partition] = to;
        silent.Remove(partition);
        batch.Cover(partition, before.Offset, to);
        if (result.IsPartitionEOF)
            return;

        var value = result.Message.Value ?? [];
        batch.Add(new KafkaMessage(partition, result.Offset, router.TrialOf(value), value));
    }

    /// <summary>
    /// Judges the first thing that a partition gives. One leader never rewrites its own log, so a message of the same
    /// epoch confirms the last stored one, even if compaction has removed that.
    /// </summary>
    private void Confirm(MessageMark last, ConsumeResult<Ignore, byte[]?> first)
    {
        // An early end proves nothing, since a new leader may take a moment to show all that it has.
        if (first.IsPartitionEOF && first.Offset <= last.Offset)
            return;
        if (first.IsPartitionEOF || first.LeaderEpoch != last.LeaderEpoch)
            throw Truncation(first.Partition, last.Offset);
        unconfirmed.Remove(first.Partition);
    }

    private KafkaDataLossException Truncation(int partition, long offset) =>
        new(
            $"Partition {partition} of topic {source.Topic.Name} no longer holds at offset {offset} what the monitor "
                + "read there: its log has had a truncation, as after an unclean leader election."
        );

    private static MessageMark? MarkOf(ConsumeResult<Ignore, byte[]?> message) =>
        message.LeaderEpoch is int epoch and >= 0 ? new MessageMark(message.Offset, epoch) : null;

    private ConsumeResult<Ignore, byte[]?>? Next(TimeSpan wait)
    {
        try
        {
            return consumer.Consume(wait);
        }
        catch (ConsumeException failure) when (SkipsMessages(failure.Error.Code))
        {
            var partition = failure.ConsumerRecord.Partition.Value;
            var loss =
                $"Partition {partition} of topic {source.Topic.Name} cannot be read from where the monitor left off: "
                + $"{failure.Error.Reason.TrimEnd('.')}.";
            if (!unconfirmed.TryGetValue(partition, out var last))
                throw new KafkaDataLossException(loss);
            Unfetched = new UnfetchedMessage(partition, last.Offset, loss);
            Error = failure.Error;
            return null;
        }
        catch (KafkaException failure)
        {
            Error = failure.Error;
            return null;
        }
    }

    /// <summary>The offset is out of range, or a batch is corrupt. librdkafka would carry on after one.</summary>
    private static bool SkipsMessages(ErrorCode code) =>
        code
            is ErrorCode.Local_AutoOffsetReset
                or ErrorCode.OffsetOutOfRange
                or ErrorCode.Local_LogTruncation
                or ErrorCode.Local_BadMsg
                or ErrorCode.Local_BadCompression
                or ErrorCode.Local_NotImplemented;
}
