namespace TrialMonitor.Monitoring;

/// <summary>
/// What an event does to a patient. Events may overtake each other on their way here, so where order matters
/// their own times decide. An event applies whole or not at all.
/// </summary>
internal sealed class PatientRules
{
    private const string ArmPath = "arm.";

    private static readonly Patient Unknown = new();
    private readonly EventCheck check;
    private readonly RulesVersion rules;
    private readonly BaselineRules baselineRules;
    private readonly OutcomeRules outcomeRules;
    private readonly bool hasTimeToEvent;

    public PatientRules(Plan plan, RulesVersion rules)
    {
        this.rules = rules;
        check = new EventCheck(plan);
        baselineRules = new BaselineRules(check);
        outcomeRules = new OutcomeRules(check);
        hasTimeToEvent = plan.Endpoints.Any(endpoint => endpoint.IsTimeToEvent);
    }

    /// <param name="latestCredible">A correction that is dated after this cannot make a newer one stale.</param>
    /// <returns>The patient after the event, or null with the reason in <paramref name="problem"/>.</returns>
    public Patient? Apply(
        Patient? before,
        TrialEvent e,
        bool blinded,
        DateTime? latestCredible,
        out EventProblem? problem
    )
    {
        before ??= Unknown;
        var news = PatientEvent.Of(e, before.History);
        problem = check.Find(e, blinded) ?? ProblemWithRecord(before, news, latestCredible);
        if (problem is not null)
            return null;

        var after = Step(before, news, out var contradicted);
        if (contradicted is not null)
        {
            problem = new EventProblem(
                $"'{contradicted}' contradicts an earlier event; to change it, send a correction"
            );
            return null;
        }

        var boundsFollowUp = news.Type == EventType.Withdrawal || news.IsRandomisation;
        if (rules > RulesVersion.First && boundsFollowUp && before.Outcomes.Length > 0)
            after = WithinFollowUp(after, news);
        return RetractionRules.Settle(after, rules);
    }

    private EventProblem? ProblemWithRecord(Patient patient, PatientEvent e, DateTime? latestCredible)
    {
        if (e.Type == EventType.Retraction)
            return null;
        if (e.Type == EventType.Restoration)
            return patient.Retraction is null ? new EventProblem("the patient is not retracted") : null;
        if (RetractionRules.Bars(patient, rules))
            return EventProblem.Retracted;

        var reason =
            e.Type == EventType.Correction
                ? CorrectionProblem(patient, e, latestCredible)
                : WhyOutsideFollowUp(patient, e);
        return reason is null ? null : new EventProblem(reason);
    }

    private string? WhyOutsideFollowUp(Patient patient, PatientEvent e)
    {
        if (e.Type != EventType.Outcome)
            return null;
        if (Times.IsBefore(patient.WithdrawnAt, e.Time))
            return "the outcome is later than the patient's withdrawal";
        if (!hasTimeToEvent || !patient.HasEnrolmentEvent || !Times.IsDatedBefore(e.Time, patient.EnrolledAt))
            return null;
        var timed = e
            .Outcomes.Select(field => check.Endpoint(field.Name))
            .FirstOrDefault(one => one is { IsTimeToEvent: true });
        return timed is null ? null : $"'outcomes.{timed.Name}' is dated before the patient's enrolment";
    }

    private string? CorrectionProblem(Patient patient, PatientEvent e, DateTime? latestCredible)
    {
        foreach (var (path, _) in CorrectedFields(patient, e))
        {
            var last = patient.Corrections.GetValueOrDefault(path).Time;
            if (Times.IsBefore(e.Time, last) && !Times.IsBefore(latestCredible, last))
                return "a correction with a later time has already replaced one of its fields";
        }

        var namesNoOutcome = e.Outcomes.Length > 0 && !e.Outcomes.Any(field => IsKnownOutcome(patient, field.Name));
        return namesNoOutcome ? "'outcomes' names no endpoint of the plan" : null;
    }

    /// <summary>
    /// Takes the patient's events again, without the outcomes that would have been rejected had they come last.
    /// </summary>
    private Patient WithinFollowUp(Patient patient, PatientEvent latest)
    {
        var events = latest.OldestFirst();
        var setAside = events.RemoveAll(e => WhyOutsideFollowUp(patient, e) is not null);
        if (setAside == 0)
            return patient;

        var again = Unknown with { SetAside = patient.SetAside + setAside };
        foreach (var e in events)
            again = Step(again, e with { Previous = again.History }, out _);
        return again;
    }

    /// <param name="contradicted">The path of a field that already has another value, which it keeps.</param>
    private Patient Step(Patient before, PatientEvent e, out string? contradicted)
    {
        contradicted = null;
        return e.Type switch
        {
            EventType.Retraction => RetractionRules.Retract(before, e.Time) with { History = e },
            EventType.Restoration => before with { Retraction = null, Retracted = false, History = e },
            EventType.Correction => Correct(before, e),
            _ => Extend(before, e, out contradicted),
        };
    }

    private Patient Extend(Patient before, PatientEvent e, out string? contradicted)
    {
        var givesArm = e.Arm is not null && !before.IsOvertaken(ArmPath, e.Time);
        var arm = givesArm ? before.Arm ?? e.Arm : before.Arm;
        var baseline = baselineRules.Merge(before, before.Baseline, e.Baseline, e.Time, out var baselineConflict);
        var outcomes = outcomeRules.Merge(before, before.Outcomes, e.Outcomes, e.Time, out var outcomeConflict);
        contradicted = givesArm && !check.IsSameArm(arm, e.Arm) ? "arm" : baselineConflict ?? outcomeConflict;

        var isWithdrawal = e.Type == EventType.Withdrawal;
        return before with
        {
            Arm = arm,
            Baseline = baseline,
            Outcomes = outcomes,
            EnrolledAt = EnrolmentTime(before, e),
            HasEnrolmentEvent = before.HasEnrolmentEvent || e.IsRandomisation,
            Introduced = before.Introduced || !isWithdrawal,
            Withdrawn = before.Withdrawn || isWithdrawal,
            WithdrawnAt = isWithdrawal ? Times.Earlier(before.WithdrawnAt, e.Time) : before.WithdrawnAt,
            History = e,
        };
    }

    private static DateTime? EnrolmentTime(Patient before, PatientEvent e)
    {
        if (e.Arm is null || (before.HasEnrolmentEvent && !e.IsRandomisation))
            return before.EnrolledAt;
        if (e.IsRandomisation && !before.HasEnrolmentEvent)
            return e.Time ?? before.EnrolledAt;
        return Times.Earlier(before.EnrolledAt, e.Time);
    }

    private Patient Correct(Patient before, PatientEvent e)
    {
        var corrections = before.Corrections;
        foreach (var (path, cameFirst) in CorrectedFields(before, e))
        {
            var last = corrections.GetValueOrDefault(path);
            corrections = corrections.SetItem(path, new Correction(e.Time ?? last.Time, cameFirst || last.CameFirst));
        }

        return before with
        {
            Arm = e.ClearsArm ? null : e.Arm ?? before.Arm,
            Baseline = e.Baseline.Aggregate(before.Baseline, Fields.With),
            Outcomes = e.Outcomes.Aggregate(before.Outcomes, Fields.With),
            EnrolledAt = before.EnrolledAt ?? (e.Arm is null ? null : e.Time),
            Corrections = corrections,
            History = e,
        };
    }

    /// <summary>The path of each field that a correction gives, and whether it found no value to replace.</summary>
    private IEnumerable<(string Path, bool CameFirst)> CorrectedFields(Patient before, PatientEvent e)
    {
        if (e.Arm is not null || e.ClearsArm)
            yield return (ArmPath, before.Arm is null);
        foreach (var field in e.Baseline)
            yield return (baselineRules.PathOf(field.Name), !Fields.Has(before.Baseline, field.Name));
        foreach (var field in e.Outcomes)
            yield return (outcomeRules.PathOf(field.Name), !Fields.Has(before.Outcomes, field.Name));
    }

    private bool IsKnownOutcome(Patient patient, string name) =>
        check.Endpoint(name) is not null || Fields.Has(patient.Outcomes, name);
}
