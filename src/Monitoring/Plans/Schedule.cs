using Cronos;

namespace TrialMonitor.Monitoring;

/// <summary>When looks happen. Patient counts are of patients who have the endpoint's outcome.</summary>
internal sealed record Schedule
{
    public const int DefaultMinPerCell = 10;

    public int? EveryPatients { get; init; }
    public IReadOnlyList<int> AtPatients { get; init; } = [];
    public string? Cron { get; init; }
    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Utc;

    /// <summary>A stratum joins the looks once both its arms have this many patients.</summary>
    public int MinPerCell { get; init; } = DefaultMinPerCell;

    /// <summary>The first count above <paramref name="patients"/> at which a look is due.</summary>
    public long? NextCountAfter(int patients)
    {
        var candidates = AtPatients.Where(count => count > patients).Select(count => (long)count).ToList();
        if (EveryPatients is { } step)
            candidates.Add((patients / step + 1L) * step);
        return candidates.Count == 0 ? null : candidates.Min();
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
