using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace TrialMonitor.Ingest;

/// <summary>
/// Asks the brokers about one topic. A consumer cannot stand in for this: it learns where a partition ends only from
/// fetches that succeed.
/// </summary>
internal sealed class TopicDescriber : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly KafkaTopic topic;
    private readonly IAdminClient admin;
    private volatile string? lastFailure;

    public TopicDescriber(KafkaTopic topic)
    {
        this.topic = topic;
        var builder = new AdminClientBuilder(topic.Settings.ForAdmin(topic.Hosts));
        admin = topic.Settings.Build(builder.SetLogHandler((_, line) => NoteFailure(line)).Build);
    }

    /// <returns>Null if the topic does not exist.</returns>
    /// <exception cref="IOException">No broker answered, or the brokers refused.</exception>
    public List<PartitionMetadata>? FindPartitions()
    {
        try
        {
            var found = admin.GetMetadata(topic.Name, Patience).Topics[0];
            return found.Error.Code switch
            {
                ErrorCode.NoError => found.Partitions,
                ErrorCode.UnknownTopicOrPart => null,
                _ => throw new IOException($"Kafka at {topic.Hosts} refused topic {topic.Name}: {found.Error.Reason}"),
            };
        }
        catch (KafkaException error)
        {
            throw new IOException($"Kafka at {topic.Hosts} did not answer: {lastFailure ?? error.Error.Reason}", error);
        }
    }

    /// <summary>Asks each leader on its own, so that one that is down hides nothing of the others.</summary>
    /// <inheritdoc cref="FindPartitions"/>
    public TopicDescription? Describe()
    {
        if (FindPartitions() is not { } partitions)
            return null;

        var asking = partitions
            .OrderBy(partition => partition.PartitionId)
            .GroupBy(partition => partition.Leader, partition => partition.PartitionId)
            .Select(led => AskLeaderAsync(led.Key, [.. led]));
        var answers = Task.WhenAll(asking).GetAwaiter().GetResult();
        var bounds = answers.SelectMany(answer => answer.Bounds).OrderBy(one => one.Partition).ToList();
        var trouble = answers.Select(answer => answer.Trouble).FirstOrDefault(text => text is not null);
        if (trouble is null)
            lastFailure = null;
        return new TopicDescription(partitions.Count, bounds, trouble);
    }

    /// <summary>The id changes when a topic is deleted and made again.</summary>
    /// <returns>Null if the brokers do not say, as before Kafka 2.8, or if the topic is in trouble.</returns>
    public async Task<string?> FindIdAsync()
    {
        try
        {
            // Describing a partition that has no replica in sync makes Confluent.Kafka destroy its own client, which
            // then hangs or crashes. The last survey's word is too old to rule that out.
            if (FindPartitions()?.TrueForAll(partition => partition.InSyncReplicas.Length > 0) is not true)
                return null;
            var options = new DescribeTopicsOptions { RequestTimeout = Patience };
            var described = await admin.DescribeTopicsAsync(TopicCollection.OfTopicNames([topic.Name]), options);
            var id = described.TopicDescriptions[0].TopicId;
            return id is null || (id.MostSignificantBits | id.LeastSignificantBits) == 0 ? null : id.ToString();
        }
        catch (Exception error) when (error is KafkaException or IOException)
        {
            return null;
        }
    }

    public void Dispose() => admin.Dispose();

    private async Task<TopicDescription> AskLeaderAsync(int leader, int[] partitions)
    {
        var which = $"{(partitions.Length == 1 ? "partition" : "partitions")} {string.Join(", ", partitions)}";
        if (leader < 0)
            return new TopicDescription(partitions.Length, [], $"Topic {topic.Name} has no leader for {which}.");
        try
        {
            // In this order, only an open transaction can leave the readable end short of the end.
            var ends = await ListOffsetsAsync(partitions, OffsetSpec.Latest(), IsolationLevel.ReadUncommitted);
            var readable = await ListOffsetsAsync(partitions, OffsetSpec.Latest(), IsolationLevel.ReadCommitted);
            var starts = await ListOffsetsAsync(partitions, OffsetSpec.Earliest(), IsolationLevel.ReadUncommitted);
            var bounds = partitions.Select(n => new PartitionBounds(
                n,
                starts[n],
                Math.Min(readable[n], ends[n]),
                ends[n]
            ));
            return new TopicDescription(partitions.Length, [.. bounds], Trouble: null);
        }
        catch (KafkaException error)
        {
            var trouble =
                $"Broker {leader}, the leader for {which} of topic {topic.Name}, cannot be read: {CauseOf(error)}";
            return new TopicDescription(partitions.Length, [], trouble);
        }
    }

    private async Task<Dictionary<int, long>> ListOffsetsAsync(
        int[] partitions,
        OffsetSpec which,
        IsolationLevel isolation
    )
    {
        var wanted = partitions.Select(partition => new TopicPartitionOffsetSpec
        {
            TopicPartition = new TopicPartition(topic.Name, partition),
            OffsetSpec = which,
        });
        var options = new ListOffsetsOptions { IsolationLevel = isolation, RequestTimeout = Patience };
        var listed = await admin.ListOffsetsAsync(wanted, options);
        var offsets = listed.ResultInfos.Select(info => info.TopicPartitionOffsetError).ToList();

        // When the leader does not answer, librdkafka reports no error and leaves the offsets unset.
        if (offsets.Exists(found => found.Offset.IsSpecial))
            throw new KafkaException(ErrorCode.Local_TimedOut);
        return offsets.ToDictionary(found => found.Partition.Value, found => found.Offset.Value);
    }

    private string CauseOf(KafkaException failure)
    {
        var byPartition = (failure as ListOffsetsException)?.Result.ResultInfos ?? [];
        var errors = byPartition.Select(info => info.TopicPartitionOffsetError.Error);
        var error = errors.FirstOrDefault(one => one.IsError) ?? failure.Error;
        return error.IsLocalError && lastFailure is { } cause ? cause : error.Reason;
    }

    /// <summary>A request says only that it timed out. The cause, such as a refused certificate, is logged.</summary>
    private void NoteFailure(LogMessage line)
    {
        if (line.Facility == "FAIL")
            lastFailure = line.Message.Split("]: ", 2)[^1];
    }
}
