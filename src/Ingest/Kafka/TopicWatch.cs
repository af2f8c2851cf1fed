using System.Data.Common;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Ingest;

/// <summary>
/// Keeps asking whether the topic is there, and is still the one whose offsets are stored. It never holds up polling.
/// </summary>
internal sealed class TopicWatch(
    KafkaSource source,
    ITopicDescriber describer,
    IKafkaSink sink,
    TimeProvider time,
    ILogger log
) : IDisposable
{
    private static readonly TimeSpan WhileWell = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan WhileTroubled = TimeSpan.FromSeconds(1);

    private Task<(int? Partitions, string? Trouble)>? counting;
    private Task identifying = Task.CompletedTask;
    private DateTimeOffset askAt;
    private string? trouble;
    private string? storedId;

    /// <summary>Zero until the topic has been found.</summary>
    public int Partitions { get; private set; }

    public bool IsWell => Partitions > 0 && trouble is null;

    /// <summary>Takes in any answer that has come, and asks again when it is time.</summary>
    /// <exception cref="KafkaDataLossException">The topic was replaced.</exception>
    public void Poll()
    {
        if (identifying.IsFaulted)
            identifying.GetAwaiter().GetResult();
        if (counting is null && time.GetUtcNow() >= askAt)
            counting = Task.Factory.StartNew(
                Count,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        if (counting is not { IsCompleted: true })
            return;

        var (partitions, troubleNow) = counting.GetAwaiter().GetResult();
        if (troubleNow is not null && trouble is null)
            log.LogWarning("Ingest from Kafka is waiting. {Trouble}", troubleNow);
        else if (troubleNow is null && !IsWell)
            log.LogInformation("Reading topic {Topic} from Kafka as group {Group}", source.Topic, source.Group);
        Partitions = partitions ?? Partitions;
        trouble = troubleNow;
        counting = null;
        askAt = time.GetUtcNow() + (IsWell ? WhileWell : WhileTroubled);
        if (IsWell && identifying.IsCompletedSuccessfully)
            identifying = Task.Run(CheckIdAsync);
    }

    public void Dispose() => describer.Dispose();

    private (int?, string?) Count()
    {
        try
        {
            return describer.CountPartitions() is { } count
                ? (count, null)
                : (null, $"Kafka at {source.Hosts} has no topic {source.Topic}.");
        }
        catch (IOException error)
        {
            return (null, error.Message);
        }
    }

    private async Task CheckIdAsync()
    {
        try
        {
            if (await describer.FindIdAsync() is { } id && id != (storedId ??= sink.AdoptTopic(id)))
                throw new KafkaDataLossException(
                    $"Topic {source.Topic} was deleted and made again: its id was {storedId} and is now {id}."
                );
        }
        catch (Exception error) when (error is DbException or IOException)
        {
            log.LogDebug("The topic's id will be checked once the store answers. {Trouble}", error.Message);
        }
    }
}
