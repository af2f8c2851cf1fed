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
    /// <exception cref="IOException">Some were not. Sending all again is safe: duplicates are ignored.</exception>
    public long Publish(IEnumerable<(string? Patient, byte[] Json)> events, CancellationToken cancellation = default)
    {
        // This fails early, and with the cause. A missing topic may yet be made on demand.
        using (var describer = new TopicDescriber(new KafkaTopic(hosts, topic, settings)))
            describer.FindPartitions();

        var receipts = new Receipts();
        var builder = new ProducerBuilder<string?, byte[]>(settings.ForProducer(hosts))
            .SetLogHandler((_, _) => { })
            .SetErrorHandler((_, error) => receipts.NoteClientError(error));
        using (var producer = settings.Build(builder.Build))
        {
            foreach (var (patient, json) in events)
            {
                Enqueue(producer, new Message<string?, byte[]> { Key = patient, Value = json }, receipts, cancellation);
                if (receipts.Failure is not null)
                    break;
            }

            producer.Flush(cancellation);
        }

        if (receipts.Failure is not { } failure)
            return receipts.Acknowledged;
        throw new IOException(
            $"Kafka at {hosts} took {receipts.Acknowledged} events for topic {topic}, then failed: {failure.Reason}. "
                + "It is safe to publish again."
        );
    }

    private void Enqueue(
        IProducer<string?, byte[]> producer,
        Message<string?, byte[]> message,
        Receipts receipts,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                producer.Produce(topic, message, report => receipts.NoteMessage(report.Error));
                return;
            }
            catch (KafkaException refusal) when (refusal.Error.Code == ErrorCode.Local_QueueFull)
            {
                producer.Flush(TimeSpan.FromMilliseconds(50));
            }
            catch (KafkaException refusal)
            {
                receipts.NoteMessage(refusal.Error);
                return;
            }
        }
    }

    /// <summary>What the producer has reported, from its own threads.</summary>
    private sealed class Receipts
    {
        private long acknowledged;
        private Error? firstFailure;
        private volatile Error? fatal;

        public long Acknowledged => Interlocked.Read(ref acknowledged);

        /// <summary>
        /// After a fatal error the messages say only that they were purged, so that error comes first.
        /// </summary>
        public Error? Failure => Volatile.Read(ref firstFailure) is { } first ? fatal ?? first : null;

        public void NoteMessage(Error outcome)
        {
            if (outcome.IsError)
                Interlocked.CompareExchange(ref firstFailure, outcome, null);
            else
                Interlocked.Increment(ref acknowledged);
        }

        public void NoteClientError(Error error)
        {
            if (error.IsFatal)
                fatal = error;
        }
    }
}
