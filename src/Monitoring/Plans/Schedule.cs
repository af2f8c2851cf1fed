using Cronos;

namespace TrialMonitor.Monitoring;

/// <summary>
/// When looks happen. A time-to-event endpoint counts its events, and any other the patients who have its outcome.
/// </summary>
internal sealed record Schedule
{
    public const int DefaultMinPerCell = 10;
    public const int DefaultMinEvents = 10;

    public int? EveryPatients { get; init; }
    public IReadOnlyList<int> AtPatients { get; init; } = [];
    public int? EveryEvents { get; init; }
    public IReadOnlyList<int> AtEvents { get; init; } = [];
    public string? Cron { get; init; }
    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Utc;

    /// <summary>A stratum joins the looks once both its arms have this many patients.</summary>
    public int MinPerCell { get; init; } = DefaultMinPerCell;

    /// <summary>On the odds, risk and hazard scales, a stratum also needs this many events.</summary>
    public int MinEvents { get; init; } = DefaultMinEvents;

    /// <summary>
    /// Says so if the cron expression restricts both day fields, which crontab would read another way.
    /// </summary>
    public string? CronWarning
    {
        get
        {
            if (Cron?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [.., var dayOfMonth, _, var dayOfWeek])
                return null;
            if (dayOfMonth is "*" or "?" || dayOfWeek is "*" or "?")
                return null;
            return $"The cron expression \"{Cron}\" gives both a day of the month and a day of the week. "
                + "Here a day must match both, where crontab takes a day that matches either.";
        }
    }

    /// <summary>The first count above <paramref name="count"/> at which a look at the endpoint is due.</summary>
    public long? NextCountAfter(Endpoint endpoint, int count)
    {
        var listed = endpoint.IsTimeToEvent ? AtEvents : AtPatients;
        var every = endpoint.IsTimeToEvent ? EveryEvents : EveryPatients;
        var candidates = listed.Where(due => due > count).Select(due => (long)due).ToList();
        if (every is { } step)
            candidates.Add((count / step + 1L) * step);
        return candidates.Count == 0 ? null : candidates.Min();
    }

    public IReadOnlyList<DateTimeOffset> NextTimes(DateTimeOffset after, int count)
    {
        var times = new List<DateTimeOffset>();
        while (times.Count < count && NextTimeAfter(after) is { } next)
        {
            times.Add(next);
            after = next;
        }

        return times;
    }

    /// <summary>The first time after <paramref name="time"/> at which the clock asks for a look.</summary>
    public DateTimeOffset? NextTimeAfter(DateTimeOffset time) =>
        Cron is null || time.Year is < 1900 or > 2400
            ? null
            : ParseCron(Cron).GetNextOccurrence(time, TimeZone)?.ToUniversalTime();

    /// <summary>Five fields, or six with seconds first.</summary>
    public static CronExpression ParseCron(string text) =>
        CronExpression.Parse(
            text,
            text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 6
                ? CronFormat.IncludeSeconds
                : CronFormat.Standard
        );
}
