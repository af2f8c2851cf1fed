using System.Runtime.CompilerServices;

namespace TrialMonitor.Ingest.Publishing;

internal sealed class TopicDestination(string hosts, string topic, KafkaSettings settings) : IDestination
{
    private readonly string[] servers = hosts.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);

    public string Name => $"topic {topic} at {string.Join(',', servers.Order(StringComparer.Ordinal))}";

    public string? Fingerprint => null;

    public async IAsyncEnumerable<BatchReceipt> SendAsync(
        IEnumerable<OutgoingEvent> events,
        bool needsEveryVerdict,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var publisher = new KafkaPublisher(hosts, topic, settings);
        var count = await Task.Run(
            () => publisher.Publish(events.Select(e => (e.Patient, e.Json)), cancellation),
            cancellation
        );
        yield return new BatchReceipt(checked((int)count), Duplicates: 0, Rejected: 0, []);
    }
}
