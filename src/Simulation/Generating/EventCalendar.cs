using System.Globalization;

namespace TrialMonitor.Simulation;

/// <summary>Turns simulated patients into the events that their sites would send. It serves any thread.</summary>
internal sealed class EventCalendar
{
    private readonly Plan plan;
    private readonly Assumptions assumptions;
    private readonly string[] arms;
    private readonly Field[][] baselines;

    /// <summary>The endpoints that are measured once, at the end of the fixed follow-up.</summary>
    private readonly int[] measured;

    private readonly FollowUpReports[] timed;

    public EventCalendar(Plan plan, Assumptions assumptions)
    {
        this.plan = plan;
        this.assumptions = assumptions;
        arms = [.. plan.Arms];
        baselines = [.. assumptions.Factors.Select(BaselineFields)];
        var endpoints = Enumerable.Range(0, plan.Endpoints.Count).ToLookup(e => plan.Endpoints[e].IsTimeToEvent);
        measured = [.. endpoints[false]];
        timed =
        [
            .. endpoints[true].Select(e => new FollowUpReports(plan.Endpoints[e], e, assumptions.ContactInterval)),
        ];
    }

    /// <summary>A trial's events in order of time, up to its close.</summary>
    public IEnumerable<TrialEvent> Events(IEnumerable<SimulatedPatient> patients)
    {
        if (timed.Length == 0)
            return EventsUntil(DateTimeOffset.MaxValue, patients);
        var all = patients.ToList();
        return EventsUntil(CloseTime(all), all);
    }

    /// <summary>When the planned events have come and the other outcomes are due, or else at the longest.</summary>
    private DateTimeOffset CloseTime(List<SimulatedPatient> patients)
    {
        var latest = assumptions.Start + assumptions.Longest;
        var eventsReached = timed
            .Where(reports => reports.HasPlannedEvents)
            .Select(reports => reports.TimeOfPlannedEvents(patients) ?? latest)
            .DefaultIfEmpty(latest);
        var allIn = eventsReached.Append(patients[^1].Enrolled + assumptions.FollowUp).Max();
        return allIn < latest ? allIn : latest;
    }

    private IEnumerable<TrialEvent> EventsUntil(DateTimeOffset close, IEnumerable<SimulatedPatient> patients)
    {
        var due = new DueEvents();
        foreach (var patient in patients)
        {
            while (due.Next(patient.Enrolled) is { } earlier)
                yield return earlier;
            yield return Enrolment(patient);
            Schedule(patient, close, due);
        }

        while (due.Next(close) is { } later)
            yield return later;
    }

    /// <summary>With no follow-up, one event brings the patient and their measured outcomes.</summary>
    private TrialEvent Enrolment(SimulatedPatient patient)
    {
        var isWhole = measured.Length > 0 && assumptions.FollowUp == TimeSpan.Zero;
        var first = isWhole ? Measurements(patient) : Event(patient, "enrolled", EventType.Enrolled, patient.Enrolled);
        return first with
        {
            Arm = arms[patient.Arm],
            Baseline = [.. patient.Strata.Select((stratum, factor) => baselines[factor][stratum])],
        };
    }

    private void Schedule(SimulatedPatient patient, DateTimeOffset close, DueEvents due)
    {
        var isComplete = true;
        if (measured.Length > 0 && assumptions.FollowUp > TimeSpan.Zero)
        {
            isComplete = patient.IsFollowedAt(patient.Enrolled + assumptions.FollowUp);
            if (isComplete)
                due.Add(Measurements(patient));
        }

        foreach (var reports in timed)
        {
            var hadEvent = false;
            foreach (var (index, report) in reports.Of(patient, close).Index())
            {
                var name = string.Create(CultureInfo.InvariantCulture, $"{report.Outcome.Name}-{index + 1}");
                var trialEvent = Event(patient, name, EventType.Outcome, report.Time);
                due.Add(trialEvent with { Outcomes = [report.Outcome] }, goesLast: report.IsEvent);
                hadEvent = report.IsEvent;
            }

            isComplete &= hadEvent;
        }

        if (!isComplete && patient.Withdrawn is { } withdrawn)
            due.Add(Event(patient, "withdrawal", EventType.Withdrawal, withdrawn), goesLast: true);
    }

    private TrialEvent Measurements(SimulatedPatient patient) =>
        Event(patient, "outcome", EventType.Outcome, patient.Enrolled + assumptions.FollowUp) with
        {
            Outcomes = [.. measured.Select(e => new Field(plan.Endpoints[e].Name, patient.Outcomes[e].Text))],
        };

    private TrialEvent Event(SimulatedPatient patient, string what, EventType type, DateTimeOffset time)
    {
        var name = patient.Name;
        return new TrialEvent($"{name}-{what}", type, name) { Trial = plan.Trial, Time = time };
    }

    private static Field[] BaselineFields(Subgroup factor) =>
        [.. factor.Strata.Select((_, stratum) => new Field(factor.Name, ValueIn(factor, stratum)))];

    /// <summary>A baseline value that puts a patient in the stratum.</summary>
    private static string ValueIn(Subgroup factor, int stratum)
    {
        if (factor.Cuts.Count == 0)
            return factor.Strata[stratum];
        var value = stratum < factor.Cuts.Count ? factor.Cuts[stratum] : factor.Cuts[^1] + 1;
        return value.ToString(CultureInfo.InvariantCulture);
    }
}
