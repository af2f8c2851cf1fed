using System.Data.Common;
using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Ingest;

/// <summary>
/// Moves a topic's messages into a sink, once each. It polls for the next batch while the sink stores the last.
/// </summary>
internal sealed class KafkaConsumer : IDisposable
{
    private static readonly TimeSpan PollWait = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan StoreRetry = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(1);

    private readonly KafkaSource source;
    private readonly IKafkaSink sink;
    private readonly KafkaProgress progress;
    private readonly TimeProvider time;
    private readonly ILogger log;
    private readonly TopicWatch topic;
    private readonly IConsumer<Ignore, byte[]?> consumer;
    private readonly TrialRouter router = new();
    private readonly Dictionary<int, long> stored = [];
    private readonly Dictionary<int, long> committed = [];
    private Task committing = Task.CompletedTask;
    private DateTimeOffset reportAt;
    private CancellationToken stopping;
    private int partitionsKnown;

    public KafkaConsumer(KafkaSource source, IKafkaSink sink, KafkaProgress progress, TimeProvider time, ILogger log)
    {
        this.source = source;
        this.sink = sink;
        this.progress = progress;
        this.time = time;
        this.log = log;
        topic = new TopicWatch(
            source,
            new TopicDescriber(source.Hosts, source.Topic, source.Settings),
            sink,
            time,
            log
        );
        consumer = KafkaSettings.Build(
            new ConsumerBuilder<Ignore, byte[]?>(source.Settings.ForConsumer(source.Hosts, source.Group))
                .SetLogHandler((_, line) => log.LogDebug("librdkafka: {Message}", line.Message))
                .SetErrorHandler((_, error) => log.LogDebug("librdkafka: {Message}", error.Reason))
                .SetPartitionsAssignedHandler((_, partitions) => StartingOffsets(partitions))
                .Build
        );
    }

    /// <summary>Blocks until cancelled. It outwaits a broker or a store that is down.</summary>
    /// <exception cref="KafkaDataLossException">Going on would skip events.</exception>
    public void Run(CancellationToken cancellation)
    {
        stopping = cancellation;
        var storing = Task.FromResult(new KafkaBatch());
        try
        {
            while (!stopping.IsCancellationRequested)
            {
                topic.Poll();
                TakePartitions();
                var batch = Gather();
                Report(storing.GetAwaiter().GetResult());
                storing =
                    batch.NextOffsets.Count == 0
                        ? Task.FromResult(batch)
                        : Task.Run(() => Store(batch), CancellationToken.None);
            }
        }
        finally
        {
            Task.WaitAny([storing], CancellationToken.None);
        }
    }

    public void Dispose()
    {
        // Leaving the group hands the partitions over at once, but with the brokers down it would hold up the stop.
        var closing = Task.Run(async () =>
        {
            using (topic)
            using (consumer)
            {
                await committing;
                consumer.Close();
            }
        });
        Task.WaitAny([closing], TimeSpan.FromSeconds(3));
    }

    private void TakePartitions()
    {
        if (topic.Partitions <= partitionsKnown)
            return;
        var added = Enumerable
            .Range(partitionsKnown, topic.Partitions - partitionsKnown)
            .Select(n => new TopicPartition(source.Topic, n));
        if (!source.Shared)
            consumer.IncrementalAssign(StartingOffsets([.. added]));
        else if (partitionsKnown == 0)
            consumer.Subscribe(source.Topic);
        partitionsKnown = topic.Partitions;
    }

    private List<TopicPartitionOffset> StartingOffsets(List<TopicPartition> partitions)
    {
        var offsets = UntilStoreAnswers(sink.NextOffsets);
        foreach (var (partition, offset) in offsets)
            stored[partition] = offset;
        return partitions.ConvertAll(partition => new TopicPartitionOffset(
            partition,
            offsets.TryGetValue(partition.Partition, out var next) ? next : Offset.Beginning
        ));
    }

    private KafkaBatch Gather()
    {
        var batch = new KafkaBatch();
        for (var wait = PollWait; !batch.IsFull && Next(wait) is { } result; wait = TimeSpan.Zero)
        {
            if (result.IsPartitionEOF)
                batch.Reach(result.Partition, result.Offset);
            else
                batch.Add(
                    new KafkaMessage(
                        result.Partition,
                        result.Offset,
                        router.TrialOf(result.Message.Value),
                        result.Message.Value ?? []
                    )
                );
        }

        return batch;
    }

    private ConsumeResult<Ignore, byte[]?>? Next(TimeSpan wait)
    {
        try
        {
            return consumer.Consume(wait);
        }
        catch (ConsumeException error) when (SkipsMessages(error.Error.Code))
        {
            throw new KafkaDataLossException(
                $"Partition {error.ConsumerRecord.Partition.Value} of topic {source.Topic} cannot be read "
                    + $"from where the monitor left off: {error.Error.Reason}."
            );
        }
        catch (ConsumeException error) when (!error.Error.IsFatal)
        {
            log.LogWarning("Kafka reported an error, and the consumer will try again: {Reason}", error.Error.Reason);
            return null;
        }
    }

    /// <summary>
    /// The offset is out of range, or a batch is corrupt. librdkafka would carry on after a corrupt one.
    /// </summary>
    private static bool SkipsMessages(ErrorCode code) =>
        code
            is ErrorCode.Local_AutoOffsetReset
                or ErrorCode.OffsetOutOfRange
                or ErrorCode.Local_LogTruncation
                or ErrorCode.Local_BadMsg
                or ErrorCode.Local_BadCompression
                or ErrorCode.Local_NotImplemented;

    private KafkaBatch Store(KafkaBatch batch) =>
        UntilStoreAnswers(() =>
        {
            sink.Append(batch);
            return batch;
        });

    private T UntilStoreAnswers<T>(Func<T> work)
    {
        for (var tries = 0; ; tries++)
        {
            try
            {
                return work();
            }
            catch (Exception error) when (error is DbException or IOException)
            {
                if (tries == 0)
                    log.LogWarning("Ingest from Kafka is waiting for the store. {Trouble}", error.Message);
                stopping.WaitHandle.WaitOne(StoreRetry);
                stopping.ThrowIfCancellationRequested();
            }
        }
    }

    private void Report(KafkaBatch durable)
    {
        foreach (var (partition, offset) in durable.NextOffsets)
            stored[partition] = offset;
        progress.Stored += durable.Messages.Count;
        var now = time.GetUtcNow();
        if (now < reportAt)
            return;

        reportAt = now + ReportEvery;
        var held = consumer.Assignment;
        progress.Lag = held.Sum(partition => LagOf(partition.Partition, consumer.GetWatermarkOffsets(partition)));
        if (!topic.IsWell)
            return;
        progress.LastContact = now;
        if (committing.IsCompleted)
            CopyOffsetsToKafka(held);
    }

    private long LagOf(int partition, WatermarkOffsets marks) =>
        Math.Max(0, marks.High.Value - stored.GetValueOrDefault(partition, Math.Max(0, marks.Low.Value)));

    /// <summary>Only for lag tools, so it runs aside and may fail. A partition that was lost is left alone.</summary>
    private void CopyOffsetsToKafka(List<TopicPartition> held)
    {
        var offsets = held.Where(partition =>
                stored.GetValueOrDefault(partition.Partition) > committed.GetValueOrDefault(partition.Partition)
            )
            .Select(partition => new TopicPartitionOffset(partition, stored[partition.Partition]))
            .ToList();
        if (offsets.Count == 0)
            return;
        committing = Task.Run(
            () =>
            {
                try
                {
                    consumer.Commit(offsets);
                    offsets.ForEach(offset => committed[offset.Partition] = offset.Offset);
                }
                catch (KafkaException error)
                {
                    log.LogDebug("Kafka did not take the offsets: {Reason}", error.Error.Reason);
                }
            },
            CancellationToken.None
        );
    }
}
