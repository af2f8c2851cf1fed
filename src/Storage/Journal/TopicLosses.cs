namespace TrialMonitor.Storage;

/// <summary>
/// Losses from a topic. They are stored so that neither a restart nor another replica reads past one.
/// </summary>
internal static class TopicLosses
{
    /// <returns>False if one of its kind is stored already.</returns>
    public static bool Add(Sql transaction, TopicReader reader, KafkaLoss loss)
    {
        var added = transaction.Execute(
            """
            INSERT INTO kafka_losses (consumer_group, topic, stops_ingest, message, noticed_at)
            VALUES (@Group, @Topic, @stops, @message, @at)
            ON CONFLICT (consumer_group, topic, stops_ingest) DO NOTHING
            """,
            new
            {
                reader.Group,
                reader.Topic,
                stops = loss.StopsIngest ? 1 : 0,
                message = Stored.Text(loss.Message),
                at = Stored.Time(loss.NoticedAt),
            }
        );
        return added == 1;
    }

    public static List<KafkaLoss> List(Sql sql, TopicReader reader)
    {
        var rows = sql.Query<(long Stops, string Message, long At)>(
            """
            SELECT stops_ingest, message, noticed_at FROM kafka_losses
            WHERE consumer_group = @Group AND topic = @Topic
            """,
            reader
        );
        return rows.ConvertAll(row => new KafkaLoss(row.Stops == 1, row.Message, Stored.Time(row.At)));
    }
}
