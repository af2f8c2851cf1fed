using System.Globalization;

namespace TrialMonitor.Live;

/// <summary>Puts each Kafka message in its trial's journal, with its place in the topic as the source.</summary>
internal sealed class JournalSink(Store store, ServedTrials served, TopicReader reader) : IKafkaSink
{
    public string AdoptTopic(string topicId) => store.Offsets.AdoptTopic(reader, topicId);

    public IReadOnlyDictionary<int, PartitionPosition> Positions() => store.Offsets.Positions(reader);

    public void Begin(IReadOnlyDictionary<int, long> offsets, KafkaLoss? loss) => store.Database.Write("kafka", sql =>
        {
            if (store.Offsets.Begin(sql, reader, offsets) && loss is not null)
                Record(sql, loss);
        });

    public bool Append(KafkaBatch batch)
    {
        var trials = new Dictionary<string, Trial>();
        var messages = new List<TopicMessage>(batch.Messages.Count);
        foreach (var message in batch.Messages)
        {
            if (!trials.TryGetValue(message.Trial ?? "", out var trial))
            {
                trial = served.Route(message.Trial);
                trials.Add(message.Trial ?? "", trial);
            }

            var input = JournalInput.Event(message.Value, SourceOf(message));
            messages.Add(new TopicMessage(message.Partition, message.Offset, trial, input));
        }

        return store.Offsets.Append(reader, messages, batch.Spans);
    }

    public void Record(KafkaLoss loss) => store.Database.Write("kafka", sql => Record(sql, loss));

    public IReadOnlyList<KafkaLoss> Losses() => store.Database.Read(sql => TopicLosses.List(sql, reader));

    /// <summary>Nobody can tell whose events are gone, so every trial's statistician is told.</summary>
    private void Record(Sql transaction, KafkaLoss loss)
    {
        if (!TopicLosses.Add(transaction, reader, loss))
            return;
        var consequence = loss.StopsIngest
            ? "The monitor reads no more events from Kafka until the operator has acted, so its looks lack them."
            : "If they held events of this trial that came no other way, its looks lack those patients.";
        var incident = new Incident(NoticeCause.InputLost, $"{loss.Message} {consequence}");
        foreach (var trial in served.All.Select(one => one.Trial))
        {
            store.Journal.Append(transaction, trial, JournalInput.Of(incident, "service"));
            AuditStore.Record(transaction, trial, loss.NoticedAt, "service", "kafka_data_loss", loss.Message);
        }
    }

    private string SourceOf(KafkaMessage message) =>
        string.Create(CultureInfo.InvariantCulture, $"kafka {reader.Topic}/{message.Partition}@{message.Offset}");
}
