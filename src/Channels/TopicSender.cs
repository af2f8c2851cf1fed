using System.Text.Json.Nodes;
using Confluent.Kafka;

namespace TrialMonitor.Channels;

/// <summary>
/// Puts messages on a Kafka topic as structured CloudEvents, keyed by trial so that a trial's messages keep their
/// order.
/// </summary>
/// <param name="settings">The producer's; null if the operator has named no brokers.</param>
internal sealed class TopicSender(IReadOnlyDictionary<string, string>? settings, DeliveryOptions options) : IDisposable
{
    /// <summary>
    /// Its own log goes to standard error unless it is handled, and would show that something is being sent.
    /// </summary>
    private readonly Lazy<IProducer<string, string>> producer = new(() =>
        new ProducerBuilder<string, string>(
            new ProducerConfig(new Dictionary<string, string>(settings!))
            {
                MessageTimeoutMs = (int)options.Timeout.TotalMilliseconds,
            }
        )
            .SetLogHandler((_, _) => { })
            .Build()
    );

    public async Task<SendResult> SendAsync(
        string topic,
        Message message,
        string publicUrl,
        CancellationToken cancellation
    )
    {
        if (settings is null)
            return SendResult.Failed("The operator has named no Kafka brokers (--kafka).");

        var cloudEvent = new JsonObject
        {
            ["specversion"] = "1.0",
            ["id"] = message.Id,
            ["source"] = $"/trials/{Uri.EscapeDataString(message.Trial)}",
            ["type"] = $"trialmonitor.{message.Type}",
            ["time"] = Times.Iso(message.CreatedAt),
            ["datacontenttype"] = "application/json",
            ["data"] = JsonNode.Parse(message.Json(publicUrl)),
        };
        var record = new Message<string, string>
        {
            Key = message.Trial,
            Value = JsonFormat.Write(cloudEvent),
            Headers = [new Header("content-type", "application/cloudevents+json; charset=UTF-8"u8.ToArray())],
        };
        var stored = await producer.Value.ProduceAsync(topic, record, cancellation);
        return new SendResult(true, $"Stored at partition {stored.Partition.Value}, offset {stored.Offset.Value}.");
    }

    public void Dispose()
    {
        if (producer.IsValueCreated)
            producer.Value.Dispose();
    }
}
