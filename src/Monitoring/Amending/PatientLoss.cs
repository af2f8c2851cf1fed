namespace TrialMonitor.Monitoring;

/// <summary>Patients whom one plan analyses and the next cannot read.</summary>
/// <param name="Remedy">What the plan must add, if the loss looks like a respelling; null if it looks meant.</param>
internal sealed record PatientLoss(string Message, string? Remedy)
{
    public static List<PatientLoss> Between(Plan current, Plan amended, IReadOnlyList<Patient> everyone)
    {
        var patients = everyone.Where(patient => patient.IsEnrolled).ToList();
        List<PatientLoss?> losses =
        [
            OfArms(current, amended, patients),
            OfBlocks(current, amended, patients),
            .. current.Subgroups.Join(
                amended.Subgroups,
                old => old.Name,
                next => next.Name,
                (old, next) => OfLevels(old, next, patients),
                Labels.Comparer
            ),
            .. current.Endpoints.Join(
                amended.Endpoints,
                old => old.Name,
                next => next.Name,
                (old, next) => OfOutcomes(old, next, patients),
                Labels.Comparer
            ),
        ];
        return [.. losses.OfType<PatientLoss>()];
    }

    private static PatientLoss? OfArms(Plan current, Plan amended, List<Patient> patients)
    {
        var oldArms = current.IndexArms();
        var newArms = amended.IndexArms();
        var lost = patients
            .Select(patient => patient.Arm ?? "")
            .Where(arm => oldArms.Find(arm) is not null && newArms.Find(arm) is null)
            .ToList();
        if (lost.Count == 0)
            return null;

        var message =
            $"Under the amended plan, {lost.Count} of {patients.Count} patients leave the analyses, "
            + $"because it lacks the arm {Quoted(lost)}.";
        var gainsAName = amended.Arms.Any(arm => oldArms.Find(arm) is null);
        var unexplained = lost.Except(amended.DroppedArms, Labels.Comparer)
            .FirstOrDefault(arm => gainsAName || KeepsItsNewName(arm));
        return new PatientLoss(
            message,
            unexplained is not null
                ? RemedyOf($"arms: {{ \"{unexplained}\": NEW }}", $"arms: [\"{unexplained}\"]")
                : null
        );

        bool KeepsItsNewName(string arm) =>
            oldArms.Find(arm) is { } place && newArms.Find(current.Arms.ElementAt(place)) is not null;
    }

    private static PatientLoss? OfBlocks(Plan current, Plan amended, List<Patient> patients)
    {
        var lost = patients.Count(patient => HasBlock(current, patient) && !HasBlock(amended, patient));
        if (lost == 0)
            return null;
        var message =
            $"Under the amended plan, {lost} of {patients.Count} patients leave the analyses, "
            + "because they lack a factor or a time of enrolment that compare_within needs.";
        return new PatientLoss(message, Remedy: null);

        static bool HasBlock(Plan plan, Patient patient) =>
            plan.CompareWithin is not { } blocking
            || blocking.BlockOf(patient.Baseline, patient.EnrolledAt) is not null;
    }

    private static PatientLoss? OfLevels(Subgroup old, Subgroup next, List<Patient> patients)
    {
        var lost = patients
            .Select(patient => Fields.ValueOf(patient.Baseline, old.Name) ?? "")
            .Where(level => old.Read(level, out _) is not null && next.Read(level, out _) is null)
            .ToList();
        if (lost.Count == 0)
            return null;

        var message =
            $"Under the amended plan, {lost.Count} of {patients.Count} patients leave the analyses by "
            + $"{next.Name}, because it lacks the level {Quoted(lost)}.";
        var gainsAName = next.Strata.Except(old.Strata, Labels.Comparer).Any();
        var unexplained = lost.Except([.. next.DroppedLevels, .. next.Missing], Labels.Comparer)
            .FirstOrDefault(level => gainsAName || KeepsItsNewName(level));
        return new PatientLoss(
            message,
            unexplained is not null
                ? RemedyOf(
                    $"levels: {{ {next.Name}: {{ \"{unexplained}\": NEW }} }}",
                    $"levels: {{ {next.Name}: [\"{unexplained}\"] }}"
                )
                : null
        );

        bool KeepsItsNewName(string level) =>
            old.Read(level, out _) is { } place && next.Read(old.Strata[place], out _) is not null;
    }

    private static PatientLoss? OfOutcomes(Endpoint old, Endpoint next, List<Patient> patients)
    {
        var lost = patients
            .Select(patient => Fields.ValueOf(patient.Outcomes, old.Name))
            .Where(value => old.ReadOutcome(value, out _) is not null && next.ReadOutcome(value, out _) is null)
            .ToList();
        if (lost.Count == 0)
            return null;

        var message =
            $"Under the amended plan, {lost.Count} of {patients.Count} patients leave the analyses of "
            + $"{next.Name}, because it does not allow their outcomes.";
        var gainsAName = next.Values.Any(value => old.ReadOutcome(value.Label, out _) is null);
        var isRespelt = gainsAName && old.Values.Count > 0 && !lost.TrueForAll(next.IsMissing);
        return new PatientLoss(
            message,
            isRespelt
                ? "Keep each old label in 'values', with the number of its new one, or list it in 'missing'."
                : null
        );
    }

    private static string RemedyOf(string renamed, string dropped) =>
        $"If it was respelt, add 'renamed: {{ {renamed} }}'. "
        + $"If its patients should leave, add 'dropped: {{ {dropped} }}'.";

    private static string? Quoted(List<string> names) =>
        Wording.List([.. names.Distinct(Labels.Comparer).Select(name => $"\"{Labels.Shortened(name)}\"")]);
}
