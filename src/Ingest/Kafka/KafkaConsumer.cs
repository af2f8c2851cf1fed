using System.Data.Common;
using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Ingest;

/// <summary>
/// Moves a topic's messages into a sink, once each. It gathers a batch while the sink stores the last.
/// </summary>
internal sealed class KafkaConsumer : IDisposable
{
    private static readonly TimeSpan StoreRetry = TimeSpan.FromSeconds(1);

    private readonly KafkaSource source;
    private readonly IKafkaSink sink;
    private readonly KafkaProgress progress;
    private readonly TimeProvider time;
    private readonly ILogger log;
    private readonly TopicWatch watch;
    private readonly IngestHealth health;
    private PartitionReader reader;
    private Task<bool> storing = Task.FromResult(true);
    private CancellationToken stopping;

    public KafkaConsumer(KafkaSource source, IKafkaSink sink, KafkaProgress progress, TimeProvider time, ILogger log)
    {
        this.source = source;
        this.sink = sink;
        this.progress = progress;
        this.time = time;
        this.log = log;
        reader = NewReader();
        watch = new TopicWatch(source, sink, progress, time);
        health = new IngestHealth(source.Topic, progress, time, log);
    }

    /// <summary>Blocks until cancelled. It outwaits a broker or a store that is down, and a missing right.</summary>
    /// <exception cref="KafkaDataLossException">Going on would skip events.</exception>
    public void Run(CancellationToken cancellation)
    {
        stopping = cancellation;
        try
        {
            while (!stopping.IsCancellationRequested)
                Step();
        }
        finally
        {
            Task.WaitAny([storing], CancellationToken.None);
        }
    }

    /// <summary>Stores the stop, for the other replicas and for the next start.</summary>
    public void RecordStop(string reason)
    {
        var loss = new KafkaLoss(StopsIngest: true, reason, time.GetUtcNow());
        UntilStoreAnswers(() =>
        {
            sink.Record(loss);
            return true;
        });
    }

    public void Dispose()
    {
        watch.Dispose();
        reader.Dispose();
    }

    private void Step()
    {
        var isNewSurvey = watch.Poll();
        reader.Follow(watch.Latest.Partitions);
        var batch = reader.Gather();
        if (batch.Spans.Count > 0)
            health.NoteAnswer();
        if (isNewSurvey)
        {
            reader.CoverAll(batch);
            reader.MirrorOffsets(watch.Latest.Progress);
        }

        StoreAfterLast(batch);
        if (reader.Error is { } error)
            Recover(error);
        if (watch.HasSurveyed)
            health.Update(watch.Latest, reader);
    }

    private void StoreAfterLast(KafkaBatch batch)
    {
        var lastFollowedOn = storing.GetAwaiter().GetResult();
        storing = Task.FromResult(true);
        if (!lastFollowedOn)
            Rewind();
        else if (batch.Spans.Count > 0)
            storing = Task.Run(() => UntilStoreAnswers(() => sink.Append(batch)), CancellationToken.None);
    }

    private void Rewind()
    {
        log.LogWarning("The store has lost messages that it took from Kafka, so they are being read again");
        ReplaceReader();
    }

    /// <summary>
    /// librdkafka reports a missing right once, never says that it is back, and does not recover from a fatal error.
    /// Only a new consumer can tell how things stand.
    /// </summary>
    private void Recover(Error error)
    {
        if (error.Code == ErrorCode.GroupAuthorizationFailed && !source.Shared)
        {
            log.LogWarning(
                "Lag tools will not see the monitor's offsets, since it lacks the right to Read group {Group}",
                source.Topic.Group
            );
            return;
        }

        if (reader.Unfetched is { } unfetched)
        {
            RequireExpired(unfetched);
            ReplaceReader();
            return;
        }

        health.NoteError(error);
        var isFinal =
            error.Code
            is ErrorCode.TopicAuthorizationFailed
                or ErrorCode.GroupAuthorizationFailed
                or ErrorCode.Local_Fatal;
        if (!isFinal && !error.IsFatal)
            return;

        health.Update(watch.Latest, reader);
        ReplaceReader();
        stopping.WaitHandle.WaitOne(source.CheckEvery);
    }

    /// <summary>
    /// Reading on from the stored offset would prove nothing: a truncated log may have grown past it by then. If the
    /// leader does not say where the partition starts, the next reader meets the same error.
    /// </summary>
    private void RequireExpired(UnfetchedMessage message)
    {
        watch.SurveyNow();
        var partition = watch.Latest.Progress.FirstOrDefault(one => one.Partition == message.Partition);
        if (partition is not null && partition.Bounds.Start <= message.Offset)
            throw new KafkaDataLossException(message.Loss);
    }

    /// <summary>The new one starts from the store's offsets.</summary>
    private void ReplaceReader()
    {
        using (reader)
            reader = NewReader();
    }

    private PartitionReader NewReader() => new(source, StartingPositions, log);

    /// <summary>A last message that has been deleted cannot be checked, and that it is gone is no loss.</summary>
    private Dictionary<int, PartitionPosition> StartingPositions()
    {
        var starts = watch.Latest.Progress.ToDictionary(one => one.Partition, one => one.Bounds.Start);
        var positions = new Dictionary<int, PartitionPosition>();
        foreach (var (partition, stored) in UntilStoreAnswers(sink.Positions))
        {
            var isDeleted = stored.LastMessage is { } last && last.Offset < starts.GetValueOrDefault(partition);
            positions[partition] = isDeleted ? new PartitionPosition(stored.Offset) : stored;
        }

        return positions;
    }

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
                progress.Trouble = KafkaProgress.StoreIsDown;
                stopping.WaitHandle.WaitOne(StoreRetry);
                stopping.ThrowIfCancellationRequested();
            }
        }
    }
}
