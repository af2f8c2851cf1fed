namespace TrialMonitor.Storage;

/// <summary>Queues deliveries in the transaction that records what they tell of.</summary>
internal interface IOutbox
{
    /// <param name="news">A new <see cref="Alert"/> or <see cref="Notice"/>.</param>
    /// <param name="head">The journal up to the entry that caused it.</param>
    void Enqueue(Sql transaction, Trial trial, Finding news, JournalHead head);
}
