using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>All that will happen to a patient. <see cref="EventCalendar"/> says what is reported, and when.</summary>
/// <param name="Strata">Their stratum in each of <see cref="Assumptions.Factors"/>.</param>
/// <param name="Outcomes">One for each endpoint.</param>
internal sealed record SimulatedPatient(
    int Number,
    DateTimeOffset Enrolled,
    int Arm,
    int[] Strata,
    Measurement[] Outcomes
)
{
    /// <summary>When they drop out, if they ever do.</summary>
    public DateTimeOffset? Withdrawn { get; init; }

    public string Name => "P-" + Number.ToString("D4", CultureInfo.InvariantCulture);

    public bool IsFollowedAt(DateTimeOffset time) => Withdrawn is not { } withdrawn || time <= withdrawn;

    /// <summary>When a time-to-event endpoint's event comes; null if they drop out first, or it never does.</summary>
    public DateTimeOffset? EventTime(int endpointIndex, Endpoint endpoint)
    {
        var time = TimeAfter(Outcomes[endpointIndex].Value * (double)endpoint.DaysPerUnit);
        return time is { } comes && IsFollowedAt(comes) ? comes : null;
    }

    /// <summary>So many days from enrolment, to the next second; null if no trial lasts that long.</summary>
    public DateTimeOffset? TimeAfter(double days) =>
        days > Assumptions.MaxDays ? null : Enrolled.AddSeconds(Math.Ceiling(days * TimeSpan.SecondsPerDay));
}
