using Confluent.Kafka;

namespace TrialMonitor.Demo;

/// <summary>
/// The mock cluster inside librdkafka: a broker on loopback that speaks the real protocol, for as long as its
/// owner lives.
/// </summary>
internal sealed class DemoBroker : IDisposable
{
    public const string Topic = "trial-events";

    private readonly IProducer<Null, Null> owner = new ProducerBuilder<Null, Null>([new("test.mock.num.brokers", "1")])
        .SetLogHandler((_, _) => { })
        .Build();

    public DemoBroker()
    {
        // Asking about the topic also makes it.
        using var admin = new DependentAdminClientBuilder(owner.Handle).Build();
        var broker = admin.GetMetadata(Topic, TimeSpan.FromMinutes(1)).Brokers[0];
        Hosts = $"{broker.Host}:{broker.Port}";
    }

    public string Hosts { get; }

    public void Dispose() => owner.Dispose();
}
