namespace TrialMonitor.Tables;

/// <summary>
/// Makes an outcome event for each row that gives outcomes, and an enrolment where its date matters or there is no
/// outcome yet. Each carries the arm and the baseline.
/// </summary>
internal sealed class EventMaker
{
    private readonly PatientTable table;
    private readonly Plan plan;
    private readonly IReadOnlyList<TablePatient> patients;
    private readonly EventCheck check;
    private readonly PatientDates dates;
    private readonly Dictionary<string, FollowUpCalendar> calendars;
    private readonly List<FollowUpSpan> followUps = [];
    private readonly bool analysisNeedsEnrolment;

    public EventMaker(PatientTable table, Plan plan, TableOptions options, IReadOnlyList<TablePatient> patients)
    {
        this.table = table;
        this.plan = plan;
        this.patients = patients;
        check = new EventCheck(plan);
        dates = new PatientDates(table, plan.Table!, options);
        calendars = plan
            .Endpoints.Where(endpoint => endpoint.IsTimeToEvent)
            .ToDictionary(endpoint => endpoint.Name, endpoint => new FollowUpCalendar(endpoint, dates, patients));

        // Periods and concurrent controls go by when a patient enrolled, not by when the outcome came.
        analysisNeedsEnrolment = HasPeriods || plan.Treatments.Any(treatment => treatment.HasWindow);
    }

    /// <summary>Those of the events that <see cref="Events"/> has made.</summary>
    public IReadOnlyList<FollowUpSpan> FollowUps => followUps;

    private bool HasPeriods => plan.CompareWithin?.Periods is not null;

    public List<RowEvent> Events()
    {
        var events = patients.SelectMany(EventsOf).ToList();
        table.Notes.AddRange(dates.Notes());
        table.Notes.AddRange(calendars.Values.SelectMany(calendar => calendar.Notes()));
        NoteUndatedOutcomes(events);
        if (HasPeriods && !dates.HasEnrolments && patients.Any(patient => patient.Arm is not null))
            CheckPeriodsWithoutEnrolments();
        return events;
    }

    private List<RowEvent> EventsOf(TablePatient patient)
    {
        var enrolment = new TrialEvent("", EventType.Enrolled, patient.Rows.Id)
        {
            Trial = plan.Trial,
            Arm = patient.Arm,
            Baseline = patient.Baseline,
        };
        var spans = new List<FollowUpSpan>();
        var events = new List<RowEvent>();
        foreach (var row in patient.Outcomes.Where(one => one.IsEvent is null).GroupBy(one => one.Row))
            events.Add(Outcome(enrolment, [.. row], dates.OfOutcome(patient.Rows, row.Key)));
        foreach (var outcome in patient.Outcomes.Where(one => one.IsEvent is not null))
        {
            var span = calendars[outcome.Endpoint.Name].Span(patient.Rows, outcome);
            events.Add(Outcome(enrolment, [outcome], span?.End));
            if (span is not null && IsAllowed(events[^1].Event))
                spans.Add(span);
        }

        followUps.AddRange(spans);
        enrolment = enrolment with { Time = EnrolmentTime(patient, spans) };
        if (!NeedsEnrolment(enrolment, events, spans))
            return events;
        var enrolled = new RowEvent(patient.Rows.FirstKept!.Line, enrolment.WithContentId())
        {
            CountsAt = enrolment.Time ?? events.Min(made => made.CountsAt),
        };
        return [enrolled, .. events];
    }

    private DateTimeOffset? EnrolmentTime(TablePatient patient, List<FollowUpSpan> spans)
    {
        if (dates.HasEnrolments)
            return dates.Enrolled(patient.Rows);
        return spans.Count > 0 ? spans.Min(span => span.Start) : dates.Earliest(patient.Rows);
    }

    private bool NeedsEnrolment(TrialEvent enrolment, List<RowEvent> outcomes, List<FollowUpSpan> spans)
    {
        // Whoever sends the arm enrols the patient, so a blinded source has nothing to send before an outcome.
        if (enrolment.Arm is null)
            return false;
        if (outcomes.Count == 0 || analysisNeedsEnrolment)
            return true;
        return (dates.HasEnrolments || spans.Count > 0) && IsAllowed(enrolment);
    }

    private RowEvent Outcome(TrialEvent enrolment, List<Measurement> values, DateTimeOffset? time)
    {
        var outcome = enrolment with
        {
            Type = EventType.Outcome,
            Time = time,
            Outcomes = [.. values.Select(value => new Field(value.Endpoint.Name, value.Value))],
        };
        var row = values[0].Row;
        if (!IsAllowed(outcome))
            table.Settle([row], RowFate.Rejected);
        return new RowEvent(row.Line, outcome.WithContentId());
    }

    private bool IsAllowed(TrialEvent e) => check.Problem(e, blinded: e.Arm is null) is null;

    private void NoteUndatedOutcomes(List<RowEvent> events)
    {
        if (dates.Times is null && !dates.HasEnrolments)
            return;
        var measured = plan.Endpoints.Where(endpoint => !endpoint.IsTimeToEvent).Select(endpoint => endpoint.Name);
        if (dates.Times is null && measured.Any())
            table.Notes.Add(
                $"Outcomes of {Phrases.List(measured.Select(Phrases.Quote))} have no date, so they count on the day of "
                    + "enrolment. If the table dates them, name that column as 'time' in the plan's table."
            );

        var undated = events.Where(made => made.Event is { Time: null, Type: EventType.Outcome });
        var lines = undated.Select(made => made.Line).Distinct().Order().Select(line => $"{line}").ToList();
        if (lines.Count > 0)
            table.Notes.Add(
                "Outcomes without a time count last, and --until keeps them: "
                    + $"{table.Columns.Table.Unit} {Phrases.List(lines)}."
            );
    }

    private void CheckPeriodsWithoutEnrolments()
    {
        const string Remedy = "name the column of enrolment dates as 'enrolled' in the plan's table";
        if (dates.Times is null)
            throw table.Columns.Table.Error($"the plan compares patients within periods of enrolment, so {Remedy}");
        if (followUps.Count == 0)
            table.Notes.Add(
                $"A patient's period goes by their earliest date in {Phrases.Quote(dates.Times.Column.Name)}. "
                    + $"If that is not when they enrolled, {Remedy}."
            );
    }
}
