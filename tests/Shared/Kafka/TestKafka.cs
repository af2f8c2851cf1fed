using System.Text;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using DotNet.Testcontainers.Configurations;
using Testcontainers.Kafka;

namespace TrialMonitor.Tests;

/// <summary>
/// A broker for one test: Kafka in a container where a Docker engine answers, else <see cref="MockKafka"/>.
/// </summary>
internal sealed class TestKafka : IAsyncDisposable
{
    private readonly KafkaContainer? container;
    private readonly MockKafka? mock;

    private TestKafka(KafkaContainer? container)
    {
        this.container = container;
        mock = container is null ? new MockKafka() : null;
    }

    public string Hosts => mock?.Hosts ?? new Uri(container!.GetBootstrapAddress()).Authority;

    public static async Task<TestKafka> StartAsync()
    {
        var hasEngine = TestcontainersSettings.OS.DockerEndpointAuthConfig is not null;
        var container = hasEngine ? new KafkaBuilder("confluentinc/cp-kafka:7.9.0").Build() : null;
        await (container?.StartAsync() ?? Task.CompletedTask);
        var which = hasEngine
            ? "Kafka: a real broker, through Testcontainers."
            : "Kafka: librdkafka's mock cluster, as no Docker engine answers.";
        TestContext.Current.TestOutputHelper?.WriteLine(which);
        TestContext.Current.SendDiagnosticMessage(which);
        return new TestKafka(container);
    }

    public async Task CreateTopicAsync(string name, int partitions)
    {
        mock?.CreateTopic(name, partitions);
        if (container is null)
            return;
        using var admin = new AdminClientBuilder(new AdminClientConfig { BootstrapServers = Hosts }).Build();
        await admin.CreateTopicsAsync([
            new TopicSpecification
            {
                Name = name,
                NumPartitions = partitions,
                ReplicationFactor = 1,
            },
        ]);
    }

    /// <summary>
    /// Sends as another team's producer would, with none of the monitor's code. A null value is a tombstone.
    /// </summary>
    public static void Send(
        string hosts,
        string topic,
        IEnumerable<(int Partition, string? Value)> messages,
        Headers? headers = null
    )
    {
        var config = new ProducerConfig { BootstrapServers = hosts, EnableIdempotence = true };
        using var producer = new ProducerBuilder<Null, byte[]?>(config).SetLogHandler((_, _) => { }).Build();
        var sends = messages.Select(message =>
            producer.ProduceAsync(
                new TopicPartition(topic, message.Partition),
                new()
                {
                    Value = message.Value is null ? null : Encoding.UTF8.GetBytes(message.Value),
                    Headers = headers,
                }
            )
        );
        Task.WaitAll([.. sends]);
    }

    /// <summary>Stops the broker from answering until <see cref="ResumeAsync"/>.</summary>
    public Task InterruptAsync() => container?.PauseAsync() ?? Task.Run(mock!.Stop);

    public Task ResumeAsync() => container?.UnpauseAsync() ?? Task.Run(mock!.Start);

    public async ValueTask DisposeAsync()
    {
        mock?.Dispose();
        await (container?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
