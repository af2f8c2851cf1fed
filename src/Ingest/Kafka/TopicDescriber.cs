using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace TrialMonitor.Ingest;

internal sealed class TopicDescriber : ITopicDescriber
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly string hosts;
    private readonly string topic;
    private readonly IAdminClient admin;
    private volatile string? lastTrouble;

    public TopicDescriber(string hosts, string topic, KafkaSettings settings)
    {
        this.hosts = hosts;
        this.topic = topic;
        admin = KafkaSettings.Build(
            new AdminClientBuilder(settings.ForAdmin(hosts)).SetLogHandler((_, line) => Note(line)).Build
        );
    }

    public int? CountPartitions()
    {
        try
        {
            var found = admin.GetMetadata(topic, Patience).Topics[0];
            return found.Error.Code switch
            {
                ErrorCode.NoError => found.Partitions.Count,
                ErrorCode.UnknownTopicOrPart => null,
                _ => throw new IOException($"Kafka at {hosts} refused topic {topic}: {found.Error.Reason}"),
            };
        }
        catch (KafkaException error)
        {
            throw new IOException($"Kafka at {hosts} did not answer: {lastTrouble ?? error.Error.Reason}", error);
        }
    }

    public async Task<string?> FindIdAsync()
    {
        try
        {
            var options = new DescribeTopicsOptions { RequestTimeout = Patience };
            var id = (await admin.DescribeTopicsAsync(TopicCollection.OfTopicNames([topic]), options))
                .TopicDescriptions[0]
                .TopicId;
            return id is null || (id.MostSignificantBits | id.LeastSignificantBits) == 0 ? null : id.ToString();
        }
        catch (KafkaException)
        {
            return null;
        }
    }

    public void Dispose() => admin.Dispose();

    /// <summary>
    /// A failed request says only that it timed out. The cause, such as a refused certificate, is in the log.
    /// </summary>
    private void Note(LogMessage line)
    {
        if (line.Facility == "FAIL")
            lastTrouble = line.Message.Split("]: ", 2)[^1];
    }
}
