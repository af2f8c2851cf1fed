using System.Security.Cryptography;

namespace TrialMonitor.Storage;

/// <summary>
/// Kafka messages and their offsets. They commit together, so each message is journalled exactly once.
/// </summary>
internal sealed class OffsetStore(Database database, JournalStore journal)
{
    /// <summary>
    /// A name of this store's own. Two stores in one group would each be given only some of the partitions.
    /// </summary>
    public string DefaultGroup() => database.Write("kafka", sql =>
        {
            database.Lock(sql, "kafka");
            sql.Execute(
                """
                INSERT INTO kafka_default_group (name)
                SELECT @name WHERE NOT EXISTS (SELECT 1 FROM kafka_default_group)
                """,
                new { name = $"trialmonitor-{RandomNumberGenerator.GetHexString(8, lowercase: true)}" }
            );
            return sql.Single<string>("SELECT name FROM kafka_default_group");
        });

    /// <returns>The first id that the topic was seen with.</returns>
    public string AdoptTopic(TopicReader reader, string topicId) => database.Write("kafka", sql => sql.Single<string>(
                """
                INSERT INTO kafka_topics (consumer_group, topic, topic_id) VALUES (@Group, @Topic, @topicId)
                ON CONFLICT (consumer_group, topic) DO UPDATE SET topic_id = kafka_topics.topic_id
                RETURNING topic_id
                """,
                new
                {
                    reader.Group,
                    reader.Topic,
                    topicId,
                }
            ));

    /// <summary>By partition, the first offset that is not yet journalled.</summary>
    public Dictionary<int, long> Next(TopicReader reader) =>
        database
            .Read(sql =>
                sql.Query<(int, long)>(
                    """
                    SELECT partition_id, next_offset FROM kafka_offsets
                    WHERE consumer_group = @Group AND topic = @Topic
                    """,
                    reader
                )
            )
            .ToDictionary();

    /// <summary>
    /// Journals the messages, leaving out any that an earlier attempt or another replica has stored already.
    /// </summary>
    /// <param name="ends">How far each partition was read, which may be past its last message.</param>
    public void Append(TopicReader reader, IReadOnlyList<TopicMessage> messages, IReadOnlyDictionary<int, long> ends)
    {
        var byTrial = new Dictionary<long, (Trial Trial, List<JournalInput> Inputs)>();
        database.Write("append", sql =>
        {
            var next = ends
                .Keys.Order()
                .ToDictionary(partition => partition, partition => Advance(sql, reader, partition, 0));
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
            foreach (var (partition, end) in ends)
                Advance(sql, reader, partition, end);
        });

        foreach (var (trial, _) in byTrial.Values)
            journal.Announce(trial);
    }

    /// <summary>Moves an offset forward, never back, and locks it until the transaction ends.</summary>
    private static long Advance(Sql transaction, TopicReader reader, int partition, long to) =>
        transaction.Single<long>(
            """
            INSERT INTO kafka_offsets (consumer_group, topic, partition_id, next_offset)
            VALUES (@Group, @Topic, @partition, @to)
            ON CONFLICT (consumer_group, topic, partition_id) DO UPDATE
            SET next_offset = CASE WHEN kafka_offsets.next_offset < @to THEN @to ELSE kafka_offsets.next_offset END
            RETURNING next_offset
            """,
            new
            {
                reader.Group,
                reader.Topic,
                partition,
                to,
            }
        );
}
