namespace TrialMonitor.Tables;

/// <summary>Each patient's arm, in the spelling of the arms that were asked for.</summary>
internal sealed class ArmColumn
{
    private readonly Dictionary<PatientRows, string> arms = [];

    /// <param name="expected">The control, then the treatments.</param>
    /// <exception cref="UnusableInputException">
    /// The table has other arms in place of the control, or of every treatment.
    /// </exception>
    public ArmColumn(PatientTable table, string name, IReadOnlyList<string> expected)
    {
        var column = table.Columns.Find(name);
        var index = new LabelIndex(expected.Select(Column.Tidy));
        var source = table.Baseline(column, label => Labels.IsMissing(label) && index.Find(label) is null);
        foreach (var patient in table.Patients)
        {
            if (source(patient) is { } row)
                arms[patient] = index.Find(column.Label(row)) is { } known ? expected[known] : column.Label(row);
        }

        var others = arms.Values.Where(arm => !expected.Contains(arm)).CountBy(arm => arm, Labels.Comparer).ToList();
        Absent =
        [
            .. expected
                .Except(arms.Values)
                .Select(arm =>
                    (
                        arm,
                        $"no selected patient has the arm {Phrases.Quote(arm)} in column {Phrases.Quote(column.Name)}; "
                            + Phrases.Nearest(arm, arms.Values)
                            + column.Table.EncodingHint(arm)
                    )
                ),
        ];
        var hasComparison = arms.ContainsValue(expected[0]) && expected.Skip(1).Any(arms.ContainsValue);
        if (!hasComparison && (others.Count > 0 || arms.Count == 0))
            throw column.Table.Error(Absent[0].Cause);
        if (others.Count == 0)
            return;
        var counts = others.Select(arm => $"{Phrases.Quote(arm.Key)} ({Phrases.Count(arm.Value, "patient")})");
        table.Notes.Add($"Other arms: {Phrases.List(counts)}.");
        table.Notes.AddRange(Absent.Select(arm => $"Note that {arm.Cause}."));
    }

    /// <summary>The expected arms without a patient, which early in a trial is no mistake.</summary>
    public IReadOnlyList<(string Arm, string Cause)> Absent { get; }

    public string? this[PatientRows patient] => arms.GetValueOrDefault(patient);
}
