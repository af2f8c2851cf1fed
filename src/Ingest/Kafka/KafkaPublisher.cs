using Confluent.Kafka;

namespace TrialMonitor.Ingest;

/// <summary>
/// Sends events to a topic with an idempotent producer. The patient is the key, so each patient's events keep their
/// order.
/// </summary>
internal sealed class KafkaPublisher(string hosts, string topic, KafkaSettings settings)
{
    /// <summary>Returns once the brokers have acknowledged every event.</summary>
    /// <param name="events">A null patient, as for a line that is not an event, sends no key.</param>
    /// <returns>How many were sent.</returns>
    /// <exception cref="IOException">
    /// Some were not. Sending all again is safe, since the monitor ignores duplicates.
    /// </exception>
    public long Publish(IEnumerable<(string? Patient, byte[] Json)> events, CancellationToken cancellation = default)
    {
        using (var describer = new TopicDescriber(hosts, topic, settings))
            describer.CountPartitions(); // Fails early, and with the cause. A missing topic may yet be made on demand.

        using var producer = KafkaSettings.Build(
            new ProducerBuilder<string?, byte[]>(settings.ForProducer(hosts)).SetLogHandler((_, _) => { }).Build
        );
        long acknowledged = 0;
        Error? failure = null;
        void Note(DeliveryReport<string?, byte[]> report)
        {
            if (report.Error.IsError)
                Interlocked.CompareExchange(ref failure, report.Error, null);
            else
                Interlocked.Increment(ref acknowledged);
        }

        foreach (var (patient, json) in events)
        {
            if (
                Enqueue(producer, new Message<string?, byte[]> { Key = patient, Value = json }, Note, cancellation) is
                { } refusal
            )
                Interlocked.CompareExchange(ref failure, refusal, null);
            if (Volatile.Read(ref failure) is not null)
                break;
        }

        producer.Flush(cancellation);
        return failure is null
            ? acknowledged
            : throw new IOException(
                $"Kafka at {hosts} took {acknowledged} events for topic {topic}, then failed: {failure.Reason}. "
                    + "It is safe to publish again."
            );
    }

    private Error? Enqueue(
        IProducer<string?, byte[]> producer,
        Message<string?, byte[]> message,
        Action<DeliveryReport<string?, byte[]>> note,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                producer.Produce(topic, message, note);
                return null;
            }
            catch (KafkaException refusal) when (refusal.Error.Code == ErrorCode.Local_QueueFull)
            {
                producer.Flush(TimeSpan.FromMilliseconds(50));
            }
            catch (KafkaException refusal)
            {
                return refusal.Error;
            }
        }
    }
}
