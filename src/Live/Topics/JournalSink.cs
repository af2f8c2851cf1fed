using System.Globalization;

namespace TrialMonitor.Live;

/// <summary>
/// Puts each Kafka message in its trial's journal, with its topic, partition and offset as the source.
/// </summary>
internal sealed class JournalSink(Store store, ServedTrials served, TopicReader reader) : IKafkaSink
{
    public string AdoptTopic(string topicId) => store.Offsets.AdoptTopic(reader, topicId);

    public IReadOnlyDictionary<int, long> NextOffsets() => store.Offsets.Next(reader);

    public void Append(KafkaBatch batch)
    {
        var trials = new Dictionary<string, Trial>();
        var messages = batch.Messages.ConvertAll(message =>
        {
            if (!trials.TryGetValue(message.Trial ?? "", out var trial))
                trials[message.Trial ?? ""] = trial = served.Route(message.Trial);
            var source = string.Create(
                CultureInfo.InvariantCulture,
                $"kafka {reader.Topic}/{message.Partition}@{message.Offset}"
            );
            return new TopicMessage(
                message.Partition,
                message.Offset,
                trial,
                JournalInput.Event(message.Value, source)
            );
        });
        store.Offsets.Append(reader, messages, batch.NextOffsets);
    }
}
