namespace TrialMonitor.Storage;

/// <summary>Kafka messages and their offsets. They commit together, so each message is journalled exactly once.</summary>
internal sealed class OffsetStore(Database database, JournalStore journal)
{
    public IReadOnlyList<StoredOffset> Read(string topic) =>
    [
        .. database.Read(sql => sql.Query<(int Partition, long Next, string? TopicId)>(
                "SELECT partition_id, next_offset, topic_id FROM kafka_offsets WHERE topic = @topic ORDER BY partition_id", new { topic }))
            .Select(row => new StoredOffset(row.Partition, row.Next, row.TopicId)),
    ];

    /// <summary>Journals the messages, leaving out any that an earlier attempt or another replica has stored already.</summary>
    /// <param name="topicId">The broker's id for the topic, if it gives one.</param>
    /// <param name="messages">In order of offset within each partition.</param>
    /// <param name="ends">Partitions that were read to these offsets, past any transaction markers.</param>
    /// <returns>How many messages were new.</returns>
    /// <exception cref="TopicReplacedException">The stored offsets belong to another topic of this name.</exception>
    public int Append(string topic, string? topicId, IReadOnlyList<TopicMessage> messages, IReadOnlyDictionary<int, long>? ends = null)
    {
        var byTrial = new Dictionary<long, (Trial Trial, List<JournalInput> Inputs)>();
        database.Write("append", sql =>
        {
            var next = messages.Select(message => message.Partition).Union(ends?.Keys ?? []).Order()
                .ToDictionary(partition => partition, partition => Lock(sql, topic, topicId, partition));
            foreach (var message in messages)
            {
                if (message.Offset < next[message.Partition])
                    continue;
                next[message.Partition] = message.Offset + 1;
                if (!byTrial.TryGetValue(message.Trial.Id, out var group))
                    byTrial[message.Trial.Id] = group = (message.Trial, []);
                group.Inputs.Add(message.Input);
            }

            foreach (var (trial, inputs) in byTrial.Values.OrderBy(group => group.Trial.Id))
                journal.Append(sql, trial, inputs);
            foreach (var (partition, offset) in next)
            {
                sql.Execute(
                    "UPDATE kafka_offsets SET next_offset = @next WHERE topic = @topic AND partition_id = @partition",
                    new { topic, partition, next = Math.Max(offset, ends?.GetValueOrDefault(partition) ?? 0) });
            }
        });

        foreach (var (trial, _) in byTrial.Values)
            journal.Announce(trial);
        return byTrial.Values.Sum(group => group.Inputs.Count);
    }

    /// <summary>Forgets a topic's offsets, so that it is read from its start. Events that were seen before are then duplicates.</summary>
    public void Forget(string topic) =>
        database.Write("forget-offsets", sql => sql.Execute("DELETE FROM kafka_offsets WHERE topic = @topic", new { topic }));

    private static long Lock(Sql transaction, string topic, string? topicId, int partition)
    {
        var (next, storedId) = transaction.Single<(long, string?)>(
            """
            INSERT INTO kafka_offsets (topic, partition_id, topic_id, next_offset) VALUES (@topic, @partition, @topicId, 0)
            ON CONFLICT (topic, partition_id) DO UPDATE SET topic_id = coalesce(kafka_offsets.topic_id, excluded.topic_id)
            RETURNING next_offset, topic_id
            """,
            new { topic, partition, topicId });
        return topicId is null || topicId == storedId ? next : throw new TopicReplacedException(topic);
    }
}

internal readonly record struct TopicMessage(int Partition, long Offset, Trial Trial, JournalInput Input);

/// <param name="Next">The first offset that is not yet journalled.</param>
internal sealed record StoredOffset(int Partition, long Next, string? TopicId);

internal sealed class TopicReplacedException(string topic)
    : Exception($"Topic {topic} is not the one whose offsets are stored: it was deleted and made again, and events may be gone.");
