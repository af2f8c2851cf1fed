namespace TrialMonitor.Alerts;

/// <summary>
/// Times a queue from outside. A busy queue is never empty, yet does not lag as long as each item leaves it soon.
/// </summary>
internal sealed class Backlog
{
    private readonly Queue<(long End, DateTimeOffset SeenAt)> waiting = new();

    /// <param name="done">How many items have left the queue.</param>
    /// <param name="end">How many have entered it.</param>
    /// <returns>How long the oldest item has been seen waiting; zero if none waits.</returns>
    public TimeSpan LongestWait(long done, long end, DateTimeOffset now)
    {
        if (end <= done)
        {
            waiting.Clear();
            return TimeSpan.Zero;
        }

        while (waiting.TryPeek(out var oldest) && oldest.End <= done)
            waiting.Dequeue();
        if (waiting.Count == 0 || waiting.Last().End != end)
            waiting.Enqueue((end, now));
        return now - waiting.Peek().SeenAt;
    }
}
