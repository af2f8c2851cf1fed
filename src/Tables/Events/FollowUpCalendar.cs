using System.Globalization;

namespace TrialMonitor.Tables;

/// <summary>
/// Puts one endpoint's times to event on the calendar. Any two of the enrolment date, the end date and the time give
/// the third. Where a table has all three, they also show whether it counts the first day as 0 or as 1.
/// </summary>
internal sealed class FollowUpCalendar
{
    private const double LongestDays = 100 * 365.25;

    private readonly Endpoint endpoint;
    private readonly PatientDates dates;
    private readonly bool timesAreEnds;
    private readonly int firstDay;

    public FollowUpCalendar(Endpoint endpoint, PatientDates dates, IEnumerable<TablePatient> patients)
    {
        this.endpoint = endpoint;
        this.dates = dates;
        var excesses = new List<double>();
        foreach (var patient in patients)
        {
            var outcome = patient.Outcomes.FirstOrDefault(one => one.Endpoint.Name == endpoint.Name);
            if (outcome is not null && Excess(patient.Rows, outcome) is { } excess)
                excesses.Add(excess);
        }

        // A time in months with one decimal is itself up to a day and a half off.
        var tolerance = 1 + (double)endpoint.DaysPerUnit / 2;
        timesAreEnds = 2 * excesses.Count(excess => Math.Abs(excess) <= tolerance) >= excesses.Count;
        var isAdam = Labels.Same(endpoint.Status, CensoringColumns.Adam);
        var countsFromOne =
            excesses.Count > 0 && timesAreEnds
                ? 2 * excesses.Count(excess => Math.Abs(excess - 1) < 0.25) > excesses.Count
                : isAdam;
        firstDay = countsFromOne && endpoint.TimeUnit != TimeUnit.Hours ? 1 : 0;
    }

    /// <returns>Null if the patient has no date, or a time that the endpoint does not allow.</returns>
    /// <exception cref="UnusableInputException">Follow-up ends before enrolment.</exception>
    public FollowUpSpan? Span(PatientRows patient, Measurement outcome)
    {
        if (Time(outcome) is not { } time)
            return null;
        var length = Length(time);
        var start = dates.Enrolled(patient);
        var end = timesAreEnds ? dates.Times?.Read(outcome.Row) : null;
        if (start is null && end is null)
            return null;
        var first = start ?? end!.Value - length;
        var last = end ?? first + length;
        if (last < first)
            throw dates.Times!.Column.Error(
                outcome.Row,
                $"is before the patient's enrolment on {first.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}"
            );
        return new FollowUpSpan(outcome.Row.Line, patient.Id, endpoint, first, last, time, firstDay);
    }

    public IEnumerable<string> Notes()
    {
        var name = Phrases.Quote(endpoint.Name);
        if (dates.Times is null && !dates.HasEnrolments)
            yield return $"The table has no dates, so each patient counts with their whole follow-up of {name}, and "
                + "the looks are not those that a board would have seen. Name the column of enrolment dates as "
                + "'enrolled' in the plan's table.";
        else if (!timesAreEnds)
            yield return $"The dates in {Phrases.Quote(dates.Times!.Column.Name)} are not where the "
                + $"follow-up of {name} ends, so each end is the enrolment date plus the time in "
                + $"{JsonFormat.Name(endpoint.TimeUnit)}. "
                + "The endpoint's 'time_unit' changes the unit.";
    }

    /// <summary>The days by which the time exceeds the distance between its two dates.</summary>
    private double? Excess(PatientRows patient, Measurement outcome)
    {
        if (Time(outcome) is not { } time || dates.Enrolled(patient) is not { } start)
            return null;
        return dates.Times?.Read(outcome.Row) is { } end ? Days(time) - (end - start).TotalDays : null;
    }

    private decimal? Time(Measurement outcome) => endpoint.ReadNumber(outcome.Value, out _);

    private double Days(decimal time) => (double)time * (double)endpoint.DaysPerUnit;

    private TimeSpan Length(decimal time)
    {
        var days = Math.Clamp(Days(time) - firstDay, 0, LongestDays);
        var seconds =
            endpoint.TimeUnit == TimeUnit.Hours
                ? days * TimeSpan.SecondsPerDay
                : Math.Round(days) * TimeSpan.SecondsPerDay;
        return TimeSpan.FromSeconds(Math.Round(seconds));
    }
}
