namespace TrialMonitor.Simulation;

/// <summary>Events that wait for their time. Those of one moment leave in the order in which they were added.</summary>
internal sealed class DueEvents
{
    private readonly PriorityQueue<TrialEvent, (long Ticks, bool GoesLast, long Added)> queue = new();
    private long added;

    /// <param name="goesLast">
    /// Whether it follows the others of its moment. The event that closes a trial does, so that its look finds every
    /// patient's follow-up complete.
    /// </param>
    public void Add(TrialEvent trialEvent, bool goesLast = false)
    {
        added++;
        queue.Enqueue(trialEvent, (trialEvent.Time.GetValueOrDefault().UtcTicks, goesLast, added));
    }

    /// <returns>The earliest event, if it is due by then.</returns>
    public TrialEvent? Next(DateTimeOffset until) =>
        queue.TryPeek(out _, out var place) && place.Ticks <= until.UtcTicks ? queue.Dequeue() : null;
}
