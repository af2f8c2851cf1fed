using TrialMonitor.Tables;

namespace TrialMonitor.Ingest;

/// <summary>
/// Replays a table of times to event day by day. A finished table holds only each patient's last record, so just before
/// a look, everyone who is still followed gets the censored time of that day. Without that, an early look would hold
/// only the patients who failed early.
/// </summary>
internal sealed class FollowUpReplay(TrialFold fold, IReadOnlyList<FollowUpSpan> spans)
{
    private readonly string?[] lastSent = new string?[spans.Count];

    /// <summary>Applies all that happened at one time, and only then takes any look that it makes due.</summary>
    public void Apply(DateTimeOffset time, IEnumerable<RowEvent> events)
    {
        fold.HoldsCountLooks = true;
        TakeCronLooksBefore(time);
        foreach (var made in events)
            fold.Apply(made.Event, made.Line);
        if (fold.CountLookIsDue)
        {
            FollowUntil(time);
            fold.TakeCountLooks();
        }

        fold.HoldsCountLooks = false;
    }

    /// <summary>Leaves the trial as it stood at this time.</summary>
    public void StopAt(DateTimeOffset time)
    {
        TakeCronLooksBefore(time.AddTicks(1));
        FollowUntil(time);
    }

    /// <summary>Follow-up grows even when nothing happens, so each cron time in a gap sees new data.</summary>
    private void TakeCronLooksBefore(DateTimeOffset time)
    {
        while (fold.NextCron is { } due && due < time)
        {
            FollowUntil(due);
            fold.PassTime(due.AddTicks(1));
        }
    }

    private void FollowUntil(DateTimeOffset time)
    {
        foreach (var (index, span) in spans.Index())
        {
            if (span.CensoredAt(time) is not { } censored || censored.Id == lastSent[index])
                continue;
            lastSent[index] = censored.Id;
            fold.Apply(censored, span.Line);
        }
    }
}
