namespace TrialMonitor.Tables;

/// <summary>The column of a subgroup or a block: labels, or the numbers that cuts divide.</summary>
internal sealed class FactorColumn
{
    private readonly NumberColumn? numbers;
    private readonly Func<PatientRows, Row?> source;
    private readonly List<Row> rowsRead = [];
    private readonly List<string> values = [];
    private readonly List<string> labelsDropped = [];

    private FactorColumn(PatientTable table, Column column, Func<string, bool> isMissing, NumberColumn? numbers)
    {
        Column = column;
        this.numbers = numbers;
        source = table.Baseline(column, isMissing);
    }

    public Column Column { get; }

    /// <param name="isMissing">Null for the column's own rule.</param>
    public static FactorColumn OfLabels(PatientTable table, Column column, Func<string, bool>? isMissing = null) =>
        new(table, column, isMissing ?? column.MeansMissing, numbers: null);

    public static FactorColumn OfNumbers(PatientTable table, Column column, DecimalMark? mark) =>
        new(table, column, Labels.IsMissing, new NumberColumn(column, mark));

    /// <returns>Null if the patient has no value.</returns>
    public string? Read(PatientRows patient)
    {
        if (source(patient) is not { } row)
        {
            labelsDropped.AddRange(patient.All.Select(Column.Label).Where(IsMissingLabel).Take(1));
            return null;
        }

        var value = numbers is null ? Column.Label(row) : numbers.Read(row);
        if (value is null)
            throw Column.Error(
                row,
                $"is not a number, which cuts need. Correct it, or {Column.HowToDeclareMissing([Column[row].Text])}"
            );
        rowsRead.Add(row);
        values.Add(value);
        return value;
    }

    /// <summary>What was assumed or looks wrong in the values that were read.</summary>
    /// <param name="hasPlannedLevels">Whether a plan lists the levels, so that none is a code by mistake.</param>
    public IEnumerable<string> Notes(bool hasPlannedLevels = false)
    {
        var isNumeric = values.Distinct().All(value => NumberText.Plain(value, DecimalMark.Point) == value);
        List<string> notes = [.. UnsavedForms.Notes(Column, rowsRead)];
        if (numbers?.Assumption is { } assumption)
            notes.Add(assumption);
        if (isNumeric && !hasPlannedLevels)
            notes.AddRange(CodeLikeNumbers.Notes(Column, values));
        if (!isNumeric)
            notes.AddRange(labelsDropped.GroupBy(label => label).Select(same => DroppedNote(same.Key, same.Count())));
        return notes;
    }

    private static bool IsMissingLabel(string label) => label != "" && Labels.IsMissing(label);

    private string DroppedNote(string label, int patients) =>
        $"In column {Phrases.Quote(Column.Name)}, '{label}' was taken as missing for "
        + $"{Phrases.Count(patients, "patient")}. If it is a real value, give "
        + $"--not-missing \"{Phrases.Plain(Column.Name)}={label}\". In a plan, list it among a subgroup's levels, or "
        + "for a block under 'not_missing' in the table.";
}
