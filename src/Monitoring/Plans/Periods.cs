namespace TrialMonitor.Monitoring;

/// <summary>Periods of enrolment: either of equal length from a start, or between given times.</summary>
internal sealed record Periods
{
    public DateTimeOffset? Start { get; init; }
    public int? EveryDays { get; init; }

    /// <summary>When each period after the first begins, ascending. Empty if <see cref="Start"/> is given.</summary>
    public IReadOnlyList<DateTimeOffset> Starts { get; init; } = [];

    /// <summary>Days are counted on this zone's clock, so a period keeps its hour through daylight saving.</summary>
    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Utc;

    /// <summary>Periods count from 0. Those of equal length go on before the start, with negative numbers.</summary>
    public int IndexOf(DateTimeOffset enrolled)
    {
        if (Start is not { } start || EveryDays is not { } days)
            return Starts.Count(begins => begins <= enrolled);
        var elapsed = OnTheClock(enrolled) - OnTheClock(start);
        return (int)Math.Floor((decimal)elapsed.Ticks / TimeSpan.TicksPerDay / days);
    }

    private DateTime OnTheClock(DateTimeOffset time) => TimeZoneInfo.ConvertTimeFromUtc(time.UtcDateTime, TimeZone);
}
