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
    private readonly BaselineRules baselineRules;
    private readonly OutcomeRules outcomeRules;

    public PatientRules(Plan plan)
    {
        check = new EventCheck(plan);
        baselineRules = new BaselineRules(check);
        outcomeRules = new OutcomeRules(check);
    }

    /// <returns>The patient after the event, or null with the reason in <paramref name="problem"/>.</returns>
    public Patient? Apply(Patient? before, TrialEvent e, out string? problem)
    {
        before ??= Unknown;
        problem = check.Problem(e);
        if (problem is null && before.Retracted && e.Type != EventType.Retraction)
            problem = "the patient was retracted";
        if (problem is not null)
            return null;

        var after = e.Type switch
        {
            EventType.Retraction => before with { Retracted = true },
            EventType.Correction => Correct(before, e, out problem),
            _ => Extend(before, e, out problem),
        };
        return problem is null ? after : null;
    }

    private Patient Extend(Patient before, TrialEvent e, out string? problem)
    {
        var time = e.Time?.UtcDateTime;
        var givesArm = e.Arm is not null && !before.IsOvertaken(ArmPath, e.Time);
        var arm = givesArm ? before.Arm ?? e.Arm : before.Arm;
        var baseline = baselineRules.Merge(before, before.Baseline, e.Baseline, e.Time, out var baselineConflict);
        var outcomes = outcomeRules.Merge(before, before.Outcomes, e.Outcomes, e.Time, out var outcomeConflict);

        problem = null;
        if (e.Type == EventType.Outcome && Times.IsBefore(before.WithdrawnAt, time))
            problem = "the outcome is later than the patient's withdrawal";
        else if (givesArm && !Labels.Same(arm, e.Arm))
            problem = Contradiction("arm");
        else if ((baselineConflict ?? outcomeConflict) is { } path)
            problem = Contradiction(path);

        var isWithdrawal = e.Type == EventType.Withdrawal;
        return before with
        {
            Arm = arm,
            Baseline = baseline,
            Outcomes = outcomes,
            EnrolledAt = EnrolmentTime(before, e),
            HasEnrolmentEvent = before.HasEnrolmentEvent || e.Type == EventType.Enrolled,
            Introduced = before.Introduced || !isWithdrawal,
            Withdrawn = before.Withdrawn || isWithdrawal,
            WithdrawnAt = isWithdrawal ? Times.Earlier(before.WithdrawnAt, time) : before.WithdrawnAt,
        };
    }

    private static DateTime? EnrolmentTime(Patient before, TrialEvent e)
    {
        var time = e.Time?.UtcDateTime;
        var isEnrolment = e.Type == EventType.Enrolled;
        if (e.Arm is null || (before.HasEnrolmentEvent && !isEnrolment))
            return before.EnrolledAt;
        if (isEnrolment && !before.HasEnrolmentEvent)
            return time ?? before.EnrolledAt;
        return Times.Earlier(before.EnrolledAt, time);
    }

    private Patient Correct(Patient before, TrialEvent e, out string? problem)
    {
        var corrections = before.Corrections;
        var isStale = false;
        foreach (var (path, cameFirst) in CorrectedFields(before, e))
        {
            var last = corrections.GetValueOrDefault(path);
            isStale |= Times.IsBefore(e.Time, last.Time);
            corrections = corrections.SetItem(path, new Correction(e.Time ?? last.Time, cameFirst || last.CameFirst));
        }

        problem = null;
        if (isStale)
            problem = "a correction with a later time has already replaced one of its fields";
        else if (e.Outcomes.Length > 0 && !e.Outcomes.Any(field => IsKnownOutcome(before, field.Name)))
            problem = "'outcomes' names no endpoint of the plan";

        return before with
        {
            Arm = e.ClearsArm ? null : e.Arm ?? before.Arm,
            Baseline = e.Baseline.Aggregate(before.Baseline, Fields.With),
            Outcomes = e.Outcomes.Aggregate(before.Outcomes, Fields.With),
            EnrolledAt = before.EnrolledAt ?? (e.Arm is null ? null : e.Time?.UtcDateTime),
            Corrections = corrections,
        };
    }

    /// <summary>The path of each field that a correction gives, and whether it found no value to replace.</summary>
    private IEnumerable<(string Path, bool CameFirst)> CorrectedFields(Patient before, TrialEvent e)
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

    private static string Contradiction(string path) =>
        $"'{path}' contradicts an earlier event; to change it, send a correction";
}
