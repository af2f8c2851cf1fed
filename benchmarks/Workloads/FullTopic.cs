using System.Diagnostics;
using System.Text;
using Confluent.Kafka;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>A mock cluster that holds a trial's events. A reader is timed from its first message to its last.</summary>
internal sealed class FullTopic : IDisposable
{
    public const int Messages = 500_000;

    private const string Topic = "events";

    /// <summary>The mock cluster keeps about 5 MB a partition.</summary>
    private const int Partitions = 48;

    private readonly Trial trial = new(Messages, Strata: 4, Decimals: null, Looks: 100);
    private readonly MockKafka kafka = new();

    public FullTopic()
    {
        kafka.CreateTopic(Topic, Partitions);
        var settings = new ProducerConfig { BootstrapServers = kafka.Hosts, QueueBufferingMaxMessages = Messages };
        using var producer = new ProducerBuilder<Null, byte[]>(settings).Build();
        foreach (var (index, json) in trial.Events().Index())
        {
            var partition = new TopicPartition(Topic, index % Partitions);
            producer.Produce(partition, new() { Value = Encoding.UTF8.GetBytes(json) });
        }

        producer.Flush();
    }

    public TimeSpan TimeJournalling(Checkout checkout, ScratchFolder folder)
    {
        var data = folder.File($"data-{Guid.NewGuid():N}");
        using var service = new Service(
            checkout,
            trial.WritePlan(folder),
            data,
            "--kafka",
            kafka.Hosts,
            "--topic",
            Topic
        );

        // The journal's first few entries are the plan and its limits.
        var first = service.WaitFor("journal_entries", 10);
        var last = service.WaitFor("journal_entries", Messages);
        return (last.Time - first.Time) * Messages / (last.Value - first.Value);
    }

    /// <summary>A consumer that ignores its messages. Like the service, it pauses little on a full queue.</summary>
    public TimeSpan TimeBareLoop()
    {
        var settings = new ConsumerConfig
        {
            BootstrapServers = kafka.Hosts,
            GroupId = "bare",
            FetchQueueBackoffMs = 20,
        };
        using var consumer = new ConsumerBuilder<Ignore, byte[]>(settings).Build();
        var partitions = Enumerable.Range(0, Partitions);
        consumer.Assign(partitions.Select(partition => new TopicPartitionOffset(Topic, partition, Offset.Beginning)));

        var clock = new Stopwatch();
        for (var read = 0; read < Messages; read++)
        {
            if (consumer.Consume(TimeSpan.FromSeconds(30)) is null)
                throw new MeasurementException($"The topic held only {read} of its messages.");
            clock.Start();
        }

        return clock.Elapsed;
    }

    public void Dispose() => kafka.Dispose();
}
