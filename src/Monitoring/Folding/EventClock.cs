namespace TrialMonitor.Monitoring;

/// <summary>Follows the plan's cron by the events' own times, where no clock has journalled its requests.</summary>
internal sealed class EventClock
{
    private DateTimeOffset? now;

    public DateTimeOffset? NextCron { get; private set; }

    public void Follow(Schedule schedule) => NextCron = now is { } time ? schedule.NextTimeAfter(time) : null;

    /// <returns>
    /// The first cron time that was passed, if any was. The others in one gap would see the same data.
    /// </returns>
    public DateTimeOffset? PassTo(DateTimeOffset time, Schedule schedule)
    {
        if (now is { } present && time <= present)
            return null;
        var passed = Times.IsBefore(NextCron, time) ? NextCron : null;
        if (schedule.Cron is not null && (NextCron is null || passed is not null))
            NextCron = schedule.NextTimeAfter(time.UtcTicks > 0 ? time.AddTicks(-1) : time);
        now = time;
        return passed;
    }
}
