using System.Data.Common;

namespace TrialMonitor.Ingest;

/// <summary>
/// Keeps asking where the topic's partitions end, how far the store has got, and whether the topic is still the one
/// whose offsets are stored. <see cref="Poll"/> never waits for an answer.
/// </summary>
internal sealed class TopicWatch(KafkaSource source, IKafkaSink sink, KafkaProgress progress, TimeProvider time)
    : IDisposable
{
    private static readonly TimeSpan LongestPauseInTrouble = TimeSpan.FromSeconds(1);

    /// <summary>Past this, the last answer no longer vouches for the topic.</summary>
    private static readonly TimeSpan LongestSurvey = TimeSpan.FromMinutes(1);

    private readonly TopicDescriber describer = new(source.Topic);
    private readonly Dictionary<int, (long Offset, DateTimeOffset Since)> waits = [];
    private Task<TopicSurvey>? surveying;
    private Task identifying = Task.CompletedTask;
    private DateTimeOffset askAt;
    private string? storedId;

    public TopicSurvey Latest { get; private set; } =
        TopicSurvey.Failed($"Kafka at {source.Topic.Hosts} has not answered yet.");

    public bool HasSurveyed { get; private set; }

    /// <summary>Takes in any answer that has come, and asks again when it is time.</summary>
    /// <returns>Whether <see cref="Latest"/> is new.</returns>
    /// <exception cref="KafkaDataLossException">The topic was replaced, or the store holds a stop.</exception>
    public bool Poll()
    {
        if (identifying.IsFaulted)
            identifying.GetAwaiter().GetResult();
        var now = time.GetUtcNow();
        if (surveying is null && now >= askAt)
        {
            askAt = now;
            surveying = Task.Factory.StartNew(
                Survey,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }

        if (surveying is { IsCompleted: false } && now - askAt > LongestSurvey)
        {
            Latest = TopicSurvey.Failed("A question to Kafka or the store has hung. If it lasts, restart the service.");
            HasSurveyed = true;
        }

        if (surveying is not { IsCompleted: true })
            return false;

        Latest = surveying.GetAwaiter().GetResult();
        HasSurveyed = true;
        surveying = null;
        var hurries = Latest.Partitions == 0 && source.CheckEvery > LongestPauseInTrouble;
        askAt = now + (hurries ? LongestPauseInTrouble : source.CheckEvery);
        if (Latest.Partitions > 0 && identifying.IsCompletedSuccessfully)
            identifying = Task.Run(CheckIdAsync);
        return true;
    }

    /// <summary>Waits for a survey that begins after this call.</summary>
    /// <exception cref="KafkaDataLossException">The store holds a stop.</exception>
    public void SurveyNow()
    {
        surveying?.GetAwaiter().GetResult();
        surveying = null;
        Latest = Survey();
    }

    /// <summary>
    /// The client goes once its requests have ended, since destroying it under one could end the process.
    /// </summary>
    public void Dispose() =>
        Task.WhenAll(surveying ?? Task.CompletedTask, identifying)
            .ContinueWith(_ => describer.Dispose(), TaskScheduler.Default);

    private TopicSurvey Survey()
    {
        try
        {
            ReadLosses();
            return describer.Describe() is { } description
                ? Compare(description)
                : TopicSurvey.Failed($"Kafka at {source.Topic.Hosts} has no topic {source.Topic.Name}.");
        }
        catch (IOException error)
        {
            return TopicSurvey.Failed(error.Message);
        }
        catch (DbException)
        {
            return TopicSurvey.Failed(KafkaProgress.StoreIsDown);
        }
    }

    private void ReadLosses()
    {
        var losses = sink.Losses();
        progress.LostBeforeStart = losses.FirstOrDefault(loss => !loss.StopsIngest);
        if (losses.FirstOrDefault(loss => loss.StopsIngest) is { } stop)
            throw new KafkaDataLossException(stop.Message);
    }

    private TopicSurvey Compare(TopicDescription description)
    {
        var positions = sink.Positions();
        if (positions.Count == 0)
        {
            Begin(description);
            positions = sink.Positions();
        }

        var partitions = description
            .Bounds.Select(bounds => Track(bounds, positions.GetValueOrDefault(bounds.Partition).Offset))
            .ToList();
        return new TopicSurvey(positions.Count == 0 ? 0 : description.Partitions, partitions, description.Trouble);
    }

    private PartitionProgress Track(PartitionBounds bounds, long stored)
    {
        var partition = new PartitionProgress(bounds, stored, StalledSince: null);
        if (partition.Waiting == 0)
            waits.Remove(bounds.Partition);
        else if (waits.TryGetValue(bounds.Partition, out var wait) && wait.Offset == stored)
            return partition with { StalledSince = wait.Since };
        else
            waits[bounds.Partition] = (stored, time.GetUtcNow());
        return partition;
    }

    /// <summary>
    /// A new group starts at what the topic still holds, and says what is gone. A partition that is met later starts at
    /// offset 0, so that a loss from it stops ingest like any other.
    /// </summary>
    private void Begin(TopicDescription description)
    {
        KafkaLoss? loss = null;
        if (description.DescribeDeleted(source.Topic.Name) is { } deleted)
        {
            var message = $"{deleted} Group {source.Topic.Group} had not read them, and reads on from there.";
            loss = new KafkaLoss(StopsIngest: false, message, time.GetUtcNow());
        }

        sink.Begin(description.Bounds.ToDictionary(bounds => bounds.Partition, bounds => bounds.Start), loss);
        ReadLosses();
    }

    private async Task CheckIdAsync()
    {
        if (await describer.FindIdAsync() is not { } id)
            return;
        try
        {
            storedId ??= sink.AdoptTopic(id);
        }
        catch (DbException)
        {
            return; // The surveys report a store that is down, and the id is checked again after the next.
        }

        if (id != storedId)
            throw new KafkaDataLossException(
                $"Topic {source.Topic.Name} was deleted and made again: its id was {storedId} and is now {id}."
            );
    }
}
