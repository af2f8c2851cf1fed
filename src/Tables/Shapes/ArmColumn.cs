namespace TrialMonitor.Tables;

/// <summary>Each patient's arm, in the spelling of the arms that were asked for.</summary>
internal sealed class ArmColumn
{
    private readonly Dictionary<PatientRows, string> arms = [];
    private readonly Column column;

    /// <param name="expected">The control, then the treatments.</param>
    /// <param name="findRenamed">Finds an arm's place among those by a name that it once had.</param>
    /// <exception cref="UnusableInputException">
    /// The table has other arms in place of the control, or of every treatment.
    /// </exception>
    public ArmColumn(
        PatientTable table,
        string name,
        IReadOnlyList<string> expected,
        Func<string, int?>? findRenamed = null
    )
    {
        column = table.Columns.Find(name);
        var index = new LabelIndex(expected.Select(Column.Tidy));
        var source = table.Baseline(column, label => column.MeansMissing(label) && index.Find(label) is null);
        foreach (var patient in table.Patients)
        {
            if (source(patient) is not { } row)
                continue;
            var label = column.Label(row);
            var place = index.Find(label) ?? findRenamed?.Invoke(label);
            arms[patient] = place is null ? label : expected[place.Value];
        }

        Absences = [.. expected.Except(arms.Values).Select(Absence)];
        var others = arms.Values.Where(arm => !expected.Contains(arm)).GroupBy(arm => arm, Labels.Comparer).ToList();
        var hasComparison = arms.ContainsValue(expected[0]) && expected.Skip(1).Any(arms.ContainsValue);
        if (!hasComparison && (others.Count > 0 || arms.Count == 0))
            throw column.Table.Error(Absences[0]);
        if (others.Count == 0)
            return;
        var counts = others.Select(arm => $"{Phrases.Quote(arm.Key)} ({Phrases.Count(arm.Count(), "patient")})");
        table.Notes.Add($"Other arms: {Phrases.List(counts)}.");
        table.Notes.AddRange(Absences.Select(absence => $"Note that {absence}."));
    }

    /// <summary>Names each expected arm that has no patient, which early in a trial is no mistake.</summary>
    public IReadOnlyList<string> Absences { get; }

    public string? this[PatientRows patient] => arms.GetValueOrDefault(patient);

    private string Absence(string arm) =>
        $"no selected patient has the arm {Phrases.Quote(arm)} in column {Phrases.Quote(column.Name)}; "
        + Phrases.Nearest(arm, arms.Values)
        + column.Table.EncodingHint(arm);
}
