using System.Text.Json.Nodes;
using Confluent.Kafka;

namespace TrialMonitor.Channels;

/// <summary>Puts messages on a Kafka topic as structured CloudEvents, keyed by trial so that they keep order.</summary>
/// <param name="settings">The producer's; null if the operator has named no brokers.</param>
internal sealed class TopicSender(IReadOnlyDictionary<string, string>? settings, DeliveryOptions options) : IDisposable
{
    private readonly Lock gate = new();
    private Producer? current;

    public async Task<SendResult> SendAsync(
        string topic,
        Message message,
        string publicUrl,
        CancellationToken cancellation
    )
    {
        if (settings is null)
            return SendResult.Failed("The operator has named no Kafka brokers (--kafka).");

        Producer producer;
        Task<DeliveryResult<string, string>> sending;
        lock (gate)
        {
            producer = WorkingProducer(settings);
            sending = producer.Client.ProduceAsync(topic, RecordOf(message, publicUrl), cancellation);
        }

        try
        {
            var stored = await sending;
            return new SendResult(true, $"Stored at partition {stored.Partition.Value}, offset {stored.Offset.Value}.");
        }
        catch (KafkaException failure)
        {
            // After a fatal error, a message says only that it was purged.
            return SendResult.Failed((producer.FatalError ?? failure.Error).Reason);
        }
    }

    public void Dispose()
    {
        lock (gate)
            current?.Client.Dispose();
    }

    private static Message<string, string> RecordOf(Message message, string publicUrl)
    {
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
        return new Message<string, string>
        {
            Key = message.Trial,
            Value = JsonFormat.Write(cloudEvent),
            Headers = [new Header("content-type", "application/cloudevents+json; charset=UTF-8"u8.ToArray())],
        };
    }

    /// <summary>A producer never recovers from a fatal error, so it is replaced.</summary>
    private Producer WorkingProducer(IReadOnlyDictionary<string, string> given)
    {
        if (current?.FatalError is not null)
        {
            current.Client.Dispose();
            current = null;
        }

        return current ??= new Producer(given, options.Timeout);
    }

    private sealed class Producer
    {
        private volatile Error? fatalError;

        public Producer(IReadOnlyDictionary<string, string> settings, TimeSpan timeout)
        {
            var config = new ProducerConfig(new Dictionary<string, string>(settings))
            {
                MessageTimeoutMs = (int)timeout.TotalMilliseconds,
            };

            // Unless its log is handled it goes to standard error, and would show that something is being sent.
            Client = new ProducerBuilder<string, string>(config)
                .SetLogHandler((_, _) => { })
                .SetErrorHandler((_, error) => Note(error))
                .Build();
        }

        public IProducer<string, string> Client { get; }

        public Error? FatalError => fatalError;

        private void Note(Error error)
        {
            if (error.IsFatal)
                fatalError = error;
        }
    }
}
