using System.Security.Cryptography;

namespace TrialMonitor.Storage;

/// <summary>Kafka messages and their offsets. They commit together, so each is journalled exactly once.</summary>
internal sealed class OffsetStore(Database database, JournalStore journal)
{
    private const string LockName = "kafka";

    /// <summary>A name of this store's own. Two stores in one group would each get only some partitions.</summary>
    public string DefaultGroup() => database.Write("kafka", DefaultGroup);

    /// <returns>The first id that the topic was seen with.</returns>
    public string AdoptTopic(TopicReader reader, string topicId)
    {
        const string Adopt = """
            INSERT INTO kafka_topics (consumer_group, topic, topic_id) VALUES (@Group, @Topic, @topicId)
            ON CONFLICT (consumer_group, topic) DO UPDATE SET topic_id = kafka_topics.topic_id
            RETURNING topic_id
            """;
        var arguments = new
        {
            reader.Group,
            reader.Topic,
            topicId,
        };
        return database.Write("kafka", sql => sql.Single<string>(Adopt, arguments));
    }

    /// <summary>By partition, the first offset that is not yet journalled.</summary>
    public Dictionary<int, PartitionPosition> Positions(TopicReader reader) =>
        database.Read(sql => Positions(sql, reader));

    /// <returns>False if the group has offsets already, which then stay as they are.</returns>
    public bool Begin(Sql transaction, TopicReader reader, IReadOnlyDictionary<int, long> offsets)
    {
        database.Lock(transaction, LockName);
        if (Positions(transaction, reader).Count > 0)
            return false;
        foreach (var (partition, offset) in offsets)
            Lock(transaction, reader, partition, offsetIfNew: offset);
        return true;
    }

    /// <summary>Journals the messages, but for those that an earlier attempt or another replica has stored.</summary>
    /// <returns>False if a span starts past its stored offset, so that storing it would leave a hole.</returns>
    public bool Append(
        TopicReader reader,
        IReadOnlyList<TopicMessage> messages,
        IReadOnlyDictionary<int, PartitionSpan> spans
    )
    {
        var grown = database.Write("append", sql => Append(sql, reader, messages, spans));
        if (grown is null)
            return false;
        foreach (var (trial, head) in grown)
        {
            journal.Witness.Remember(trial, head);
            journal.Announce(trial);
        }

        return true;
    }

    /// <returns>The new heads of the journals that grew; null if the spans do not follow on.</returns>
    private Dictionary<Trial, JournalHead>? Append(
        Sql transaction,
        TopicReader reader,
        IReadOnlyList<TopicMessage> messages,
        IReadOnlyDictionary<int, PartitionSpan> spans
    )
    {
        var stored = new Dictionary<int, long>();
        foreach (var (partition, span) in spans.OrderBy(pair => pair.Key))
        {
            stored[partition] = Lock(transaction, reader, partition, offsetIfNew: 0);
            if (span.From > stored[partition])
                return null;
        }

        var byTrial = messages
            .Where(message => message.Offset >= stored[message.Partition])
            .GroupBy(message => message.Trial, message => message.Input)
            .OrderBy(inputs => inputs.Key.Id);
        var heads = new Dictionary<Trial, JournalHead>();
        foreach (var inputs in byTrial)
            heads[inputs.Key] = journal.Append(transaction, inputs.Key, [.. inputs]);
        foreach (var (partition, span) in spans.Where(pair => pair.Value.To.Offset > stored[pair.Key]))
            Move(transaction, reader, partition, span.To);
        return heads;
    }

    private string DefaultGroup(Sql transaction)
    {
        database.Lock(transaction, LockName);
        transaction.Execute(
            "INSERT INTO kafka_default_group (name) SELECT @name WHERE NOT EXISTS (SELECT 1 FROM kafka_default_group)",
            new { name = $"trialmonitor-{RandomNumberGenerator.GetHexString(8, lowercase: true)}" }
        );
        return transaction.Single<string>("SELECT name FROM kafka_default_group");
    }

    private static Dictionary<int, PartitionPosition> Positions(Sql sql, TopicReader reader)
    {
        var rows = sql.Query<(int Partition, long Offset, long? Message, long? Epoch)>(
            """
            SELECT partition_id, next_offset, last_message, leader_epoch FROM kafka_offsets
            WHERE consumer_group = @Group AND topic = @Topic
            """,
            reader
        );
        return rows.ToDictionary(
            row => row.Partition,
            row => new PartitionPosition(row.Offset, MarkOf(row.Message, row.Epoch))
        );
    }

    private static MessageMark? MarkOf(long? offset, long? epoch) =>
        offset is null || epoch is null ? null : new MessageMark(offset.Value, (int)epoch.Value);

    /// <returns>The partition's stored offset, which nobody else can move until the transaction ends.</returns>
    private static long Lock(Sql transaction, TopicReader reader, int partition, long offsetIfNew) =>
        transaction.Single<long>(
            """
            INSERT INTO kafka_offsets (consumer_group, topic, partition_id, next_offset)
            VALUES (@Group, @Topic, @partition, @offsetIfNew)
            ON CONFLICT (consumer_group, topic, partition_id) DO UPDATE SET next_offset = kafka_offsets.next_offset
            RETURNING next_offset
            """,
            new
            {
                reader.Group,
                reader.Topic,
                partition,
                offsetIfNew,
            }
        );

    private static void Move(Sql transaction, TopicReader reader, int partition, PartitionPosition to) =>
        transaction.Execute(
            """
            UPDATE kafka_offsets SET next_offset = @Offset, last_message = @message, leader_epoch = @epoch
            WHERE consumer_group = @Group AND topic = @Topic AND partition_id = @partition
            """,
            new
            {
                reader.Group,
                reader.Topic,
                partition,
                to.Offset,
                message = to.LastMessage?.Offset,
                epoch = to.LastMessage?.LeaderEpoch,
            }
        );
}
