using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Ingest;

/// <summary>
/// Runs the consumer on a thread of its own. Possible data loss stops it, and leaves the rest of the service running.
/// </summary>
internal sealed class KafkaWorker(
    KafkaSource source,
    IKafkaSink sink,
    KafkaProgress progress,
    TimeProvider time,
    ILogger<KafkaWorker> log
) : BackgroundService
{
    private const string WayOn =
        "Events may be lost, so ingest from this topic has stopped. Publish the missing events again, then restart "
        + "with a new --kafka-group: the topic is read from its start, and events that are already in the journal "
        + "count as duplicates.";

    /// <summary>Made with the worker, so that unusable settings stop the service from starting.</summary>
    private readonly KafkaConsumer consumer = new(source, sink, progress, time, log);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(
            () => Consume(stoppingToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private void Consume(CancellationToken stopping)
    {
        using (consumer)
        {
            try
            {
                ReadUntilLoss(stopping);
            }
            catch (OperationCanceledException) when (stopping.IsCancellationRequested)
            {
                // What was not stored is read again at the next start.
            }
        }
    }

    private void ReadUntilLoss(CancellationToken stopping)
    {
        try
        {
            consumer.Run(stopping);
        }
        catch (KafkaDataLossException loss)
        {
            log.LogCritical("{Loss} {WayOn}", loss.Message, WayOn);
            progress.Stopped = $"{loss.Message} {WayOn}";
            consumer.RecordStop(loss.Message);
        }
    }
}
