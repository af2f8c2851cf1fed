using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>What a delivery is of.</summary>
/// <param name="Thread">A subscription gets the messages of one thread in order.</param>
internal sealed record OutboxEntry(string MessageId, string Type, string? FindingId, string Thread)
{
    public static OutboxEntry Of(Finding news) =>
        news switch
        {
            Alert alert => new OutboxEntry(alert.Id, MessageType.Of(alert), alert.Id, alert.RefersTo ?? alert.Id),
            Notice notice => new OutboxEntry(notice.Id, MessageType.Notice, notice.Id, notice.Id),
            _ => throw new ArgumentException($"A {news.Kind} is not delivered.", nameof(news)),
        };
}
