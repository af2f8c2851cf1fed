using System.Text;
using Confluent.Kafka;
using TrialMonitor.Ingest;

namespace TrialMonitor.Tests;

public class KafkaLogTests
{
    private static string Event(int n)
    {
        var day = DateTime.UnixEpoch.AddDays(n);
        return $$"""{"id":"e{{n}}","type":"withdrawal","patient":"P{{n % 17}}","time":"{{day:yyyy-MM-dd}}"}""";
    }

    private static string[] Read(TestKafka kafka) =>
        [
            .. KafkaLog
                .Read(new KafkaTopic(kafka.Hosts, "events", KafkaSettings.None))
                .Messages.Select(Encoding.UTF8.GetString),
        ];

    [Fact]
    public async Task A_log_published_over_many_partitions_reads_back_in_its_own_order()
    {
        await using var kafka = await TestKafka.StartAsync();
        await kafka.CreateTopicAsync("events", partitions: 5);
        var log = Enumerable
            .Range(0, 400)
            .Select(n => (Patient: (string?)$"P{n % 17}", Json: Encoding.UTF8.GetBytes(Event(n))));

        Assert.Equal(400, new KafkaPublisher(kafka.Hosts, "events", KafkaSettings.None).Publish(log));

        Assert.Equal(Enumerable.Range(0, 400).Select(Event), Read(kafka));
    }

    [Fact]
    public async Task Reading_ends_despite_empty_partitions_keeps_tombstones_and_commits_nothing()
    {
        await using var kafka = await TestKafka.StartAsync();
        await kafka.CreateTopicAsync("events", partitions: 3);
        TestKafka.Send(kafka.Hosts, "events", [(1, Event(2)), (1, null), (1, Event(1))]);

        Assert.Equal([Event(2), "", Event(1)], Read(kafka));

        var config = new ConsumerConfig { BootstrapServers = kafka.Hosts, GroupId = "trialmonitor-replay" };
        using var observer = new ConsumerBuilder<Ignore, Ignore>(config).Build();
        Assert.Equal(
            Offset.Unset,
            observer.Committed([new TopicPartition("events", 1)], TimeSpan.FromMinutes(1))[0].Offset
        );
    }

    [Fact]
    public async Task A_misspelt_topic_is_an_error_and_is_not_created()
    {
        await using var kafka = await TestKafka.StartAsync();

        Assert.Contains("has no topic events", Assert.Throws<UnusableInputException>(() => Read(kafka)).Message);
        Assert.Throws<UnusableInputException>(() => Read(kafka));
    }
}
