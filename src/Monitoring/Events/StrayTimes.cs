namespace TrialMonitor.Monitoring;

/// <summary>
/// Finds times in a log that lie far ahead of their neighbours, such as 2062 for 2026. A replay has no clock to hold
/// them against, and one such time would pass every later cron time at once.
/// </summary>
internal static class StrayTimes
{
    private const int DatedItemsAhead = 20;

    /// <summary>Bounds the memory where few items are dated.</summary>
    private const int MostItemsAhead = 10_000;

    /// <summary>
    /// With fewer dated items after it, only a leap of <see cref="NoTrialPauses"/> gives a time away.
    /// </summary>
    private const int FewestWitnesses = 5;

    private static readonly TimeSpan OutOfStep = TimeSpan.FromDays(180);
    private static readonly TimeSpan NoTrialPauses = TimeSpan.FromDays(5 * 365);

    /// <summary>Gives every item in its order, with whether its time is stray. It reads a few items ahead.</summary>
    public static IEnumerable<(T Item, bool IsStray)> Mark<T>(IEnumerable<T> items, Func<T, DateTimeOffset?> timeOf)
    {
        var waiting = new Queue<(T Item, bool IsDated)>();
        var times = new Queue<DateTimeOffset>();
        DateTimeOffset? latest = null;
        foreach (var item in items)
        {
            var time = timeOf(item);
            waiting.Enqueue((item, time.HasValue));
            if (time.HasValue)
                times.Enqueue(time.Value);
            while (waiting.TryPeek(out var first) && (!first.IsDated || HasSeenEnough()))
                yield return TakeFirst();
        }

        while (waiting.Count > 0)
            yield return TakeFirst();

        bool HasSeenEnough() => times.Count > DatedItemsAhead || waiting.Count > MostItemsAhead;

        (T, bool) TakeFirst()
        {
            var (item, isDated) = waiting.Dequeue();
            if (!isDated)
                return (item, false);
            var time = times.Dequeue();
            var isStray = IsStray(time, latest, times);
            if (!isStray)
                latest = Times.Later(latest, time);
            return (item, isStray);
        }
    }

    /// <param name="latest">The latest time before it that was not stray.</param>
    private static bool IsStray(DateTimeOffset time, DateTimeOffset? latest, Queue<DateTimeOffset> following)
    {
        var leap = time - (latest ?? time);
        if (latest is not null && leap <= OutOfStep)
            return false;

        // A log that goes on from the new time has only had a gap. One in order of patients often returns near it.
        var near = 0;
        foreach (var next in following)
            near += time - next <= OutOfStep ? 1 : 0;
        if (leap > NoTrialPauses)
            return near < DatedItemsAhead;
        return following.Count >= FewestWitnesses && near <= following.Count / 10;
    }
}
