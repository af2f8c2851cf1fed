using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>
/// What an event does to a patient. Events may overtake each other on their way here, so where order matters
/// their own times decide. An event applies whole or not at all.
/// </summary>
internal sealed class PatientRules(Plan plan)
{
    private static readonly Patient Unknown = new();
    private readonly EventCheck check = new(plan);

    private enum Part
    {
        Arm,
        Baseline,
        Outcomes,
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
            EventType.Correction => Correct(before, e, ref problem),
            _ => Extend(before, e, ref problem),
        };
        return problem is null ? after : null;
    }

    private Patient Extend(Patient before, TrialEvent e, ref string? problem)
    {
        var time = e.Time?.UtcDateTime;
        if (e.Type == EventType.Outcome && time > before.WithdrawnAt)
            problem = "the outcome is later than the patient's withdrawal";

        var arm = e.Arm is null || IsOvertaken(before, Part.Arm, "", e) ? before.Arm : before.Arm ?? e.Arm;
        if (e.Arm is not null && !Labels.Same(arm, e.Arm) && !IsOvertaken(before, Part.Arm, "", e))
            problem ??= Contradiction("arm");

        var isEnrolment = e.Type == EventType.Enrolled;
        var isWithdrawal = e.Type == EventType.Withdrawal;
        return before with
        {
            Arm = arm,
            Baseline = Merge(before, Part.Baseline, before.Baseline, e.Baseline, e, ref problem),
            Outcomes = Merge(before, Part.Outcomes, before.Outcomes, e.Outcomes, e, ref problem),
            EnrolledAt = (isEnrolment, before.HasEnrolmentEvent) switch
            {
                (true, false) => time ?? before.EnrolledAt,
                (false, true) => before.EnrolledAt,
                _ => e.Arm is null ? before.EnrolledAt : Earlier(before.EnrolledAt, time),
            },
            HasEnrolmentEvent = before.HasEnrolmentEvent || isEnrolment,
            Introduced = before.Introduced || !isWithdrawal,
            Withdrawn = before.Withdrawn || isWithdrawal,
            WithdrawnAt = isWithdrawal ? Earlier(before.WithdrawnAt, time) : before.WithdrawnAt,
        };
    }

    /// <summary>Fills in what was unknown or missing. A value that is already there may only be repeated.</summary>
    private Field[] Merge(Patient before, Part part, Field[] known, Field[] given, TrialEvent e, ref string? problem)
    {
        if (known.Length == 0)
            return given;
        foreach (var field in given)
        {
            if (IsOvertaken(before, part, field.Name, e))
                continue;
            var old = Patient.ValueOf(known, field.Name);
            if (IsMissing(part, field.Name, old))
                known = With(known, field);
            else if (!IsMissing(part, field.Name, field.Value) && !Agree(part, field.Name, old, field.Value))
                problem ??= Contradiction(PlannedPath(part, field.Name));
        }

        return known;
    }

    private Patient Correct(Patient before, TrialEvent e, ref string? problem)
    {
        var corrections = before.Corrections.ToBuilder();
        var stale = false;
        if (e.Arm is not null || e.ClearsArm)
            Note(Part.Arm, "", before.Arm is null);
        foreach (var field in e.Baseline)
            Note(Part.Baseline, field.Name, Patient.IndexOf(before.Baseline, field.Name) < 0);
        foreach (var field in e.Outcomes)
            Note(Part.Outcomes, field.Name, Patient.IndexOf(before.Outcomes, field.Name) < 0);

        if (stale)
            problem = "a correction with a later time has already replaced one of its fields";
        else if (
            e.Outcomes.Length > 0
            && !e.Outcomes.Any(f => check.Endpoint(f.Name) is not null || Patient.IndexOf(before.Outcomes, f.Name) >= 0)
        )
            problem = "'outcomes' names no endpoint of the plan";
        return before with
        {
            Arm = e.ClearsArm ? null : e.Arm ?? before.Arm,
            Baseline = e.Baseline.Aggregate(before.Baseline, With),
            Outcomes = e.Outcomes.Aggregate(before.Outcomes, With),
            EnrolledAt = before.EnrolledAt ?? (e.Arm is null ? null : e.Time?.UtcDateTime),
            Corrections = corrections.ToImmutable(),
        };

        void Note(Part part, string name, bool cameFirst)
        {
            var last = corrections.GetValueOrDefault(Path(part, name));
            stale |= e.Time < last.Time;
            corrections[Path(part, name)] = new Correction(e.Time ?? last.Time, cameFirst || last.CameFirst);
        }
    }

    /// <summary>Whether a correction of this field arrived ahead of this older event, and so already stands in its place.</summary>
    private static bool IsOvertaken(Patient patient, Part part, string name, TrialEvent e) =>
        !patient.Corrections.IsEmpty
        && patient.Corrections.TryGetValue(Path(part, name), out var last)
        && last.CameFirst
        && e.Time < last.Time;

    private bool IsMissing(Part part, string name, string? value) =>
        (part == Part.Outcomes ? check.Endpoint(name)?.IsMissing(value) : check.Subgroup(name)?.IsMissing(value))
        ?? Labels.IsMissing(value);

    /// <summary>A field that the plan does not name cannot change a result, so it never costs the event its other fields.</summary>
    private bool Agree(Part part, string name, string? old, string? value)
    {
        if (part == Part.Outcomes)
            return check.Endpoint(name) is not { } endpoint || endpoint.Read(old, out _) == endpoint.Read(value, out _);
        return check.Subgroup(name) is not { } subgroup
            || Labels.Same(old, value)
            || (subgroup.Cuts.Count > 0 && Number(old) == Number(value));

        static decimal? Number(string? text) =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private string PlannedPath(Part part, string name) =>
        Path(part, (part == Part.Outcomes ? check.Endpoint(name)?.Name : check.Subgroup(name)?.Name) ?? "");

    private static string Path(Part part, string name) => $"{JsonFormat.Name(part)}.{name}";

    private static string Contradiction(string path) =>
        $"'{path}' contradicts an earlier event; to change it, send a correction";

    private static Field[] With(Field[] fields, Field field) =>
        Patient.IndexOf(fields, field.Name) is >= 0 and var i
            ? [.. fields[..i], field, .. fields[(i + 1)..]]
            : [.. fields, field];

    private static DateTime? Earlier(DateTime? first, DateTime? second) =>
        first is null || second < first ? second : first;
}
