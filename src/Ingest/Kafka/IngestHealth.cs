using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Ingest;

/// <summary>Decides whether the topic is being read, and says why not in the log and to the watchdog.</summary>
internal sealed class IngestHealth(KafkaTopic topic, KafkaProgress progress, TimeProvider time, ILogger log)
{
    /// <summary>An error that lasts comes again well within this, if need be from a new consumer.</summary>
    private static readonly TimeSpan ErrorLifetime = TimeSpan.FromSeconds(30);

    /// <summary>A start or a rebalance holds partitions up briefly, which is not worth a line in the log.</summary>
    private static readonly TimeSpan LogAfter = TimeSpan.FromSeconds(5);

    private string? error;
    private DateTimeOffset errorAt;
    private DateTimeOffset? troubledSince;
    private bool hasWarned;
    private bool hasAnnounced;

    public void NoteError(Error reported)
    {
        var right = reported.Code switch
        {
            ErrorCode.TopicAuthorizationFailed => $" The monitor needs the right to Read topic {topic.Name}.",
            ErrorCode.GroupAuthorizationFailed => $" The monitor needs the right to Read group {topic.Group}.",
            _ => "",
        };
        error = $"{reported.Reason.TrimEnd('.')}.{right}";
        errorAt = time.GetUtcNow();
    }

    /// <summary>A partition gave a message or its end.</summary>
    public void NoteAnswer() => error = null;

    public void Update(TopicSurvey survey, PartitionReader reader)
    {
        var now = time.GetUtcNow();
        if (now - errorAt > ErrorLifetime)
            error = null;
        var definite = survey.Trouble ?? error;
        var stalled = survey.Progress.Where(one => one.IsStalled).MinBy(one => one.StalledSince);
        var trouble = definite ?? Standstill(stalled, reader);
        progress.Trouble = trouble;
        progress.Partitions = survey.Progress;
        if (survey.Progress.Count > 0)
            progress.Lag = survey
                .Progress.Where(one => one.IsStalled || reader.Holds(one.Partition))
                .Sum(one => one.Waiting);

        // Each partition is timed on its own. Behind transactions that overlap, some partition is always waiting.
        if (definite is null && reader.Silent.Count == 0)
            NoteContact(stalled?.StalledSince ?? now);
        if (trouble is null)
            NoteWell();
        else
            NoteTrouble(trouble, isDefinite: definite is not null, now);
    }

    private string? Standstill(PartitionProgress? stalled, PartitionReader reader)
    {
        if (stalled is not null)
        {
            var waiting = $"{stalled.Waiting} records wait in partition {stalled.Partition} of topic {topic.Name}";
            if (stalled.IsHeldByTransaction)
                return $"{waiting}, behind a transaction that its producer has left open.";
            return reader.Holds(stalled.Partition)
                ? $"{waiting}, and its leader does not hand them over."
                : $"{waiting}, and no replica of group {topic.Group} stores them.";
        }

        return reader.Silent.Count == 0
            ? null
            : $"Partition {reader.Silent.Min()} of topic {topic.Name} answers no fetch.";
    }

    private void NoteContact(DateTimeOffset contact)
    {
        if (progress.LastContact is not { } last || contact > last)
            progress.LastContact = contact;
    }

    private void NoteWell()
    {
        if (!hasAnnounced || hasWarned)
            log.LogInformation("Reading topic {Topic} from Kafka as group {Group}", topic.Name, topic.Group);
        troubledSince = null;
        hasAnnounced = true;
        hasWarned = false;
    }

    private void NoteTrouble(string trouble, bool isDefinite, DateTimeOffset now)
    {
        troubledSince ??= now;
        if (hasWarned || (!isDefinite && now - troubledSince.Value < LogAfter))
            return;
        log.LogWarning("Ingest from Kafka is waiting. {Trouble}", trouble);
        hasWarned = true;
    }
}
