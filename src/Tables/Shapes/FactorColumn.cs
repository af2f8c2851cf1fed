namespace TrialMonitor.Tables;

/// <summary>A baseline factor's column: labels, or the numbers that cuts divide.</summary>
internal sealed class FactorColumn
{
    private readonly Column column;
    private readonly NumberColumn? numbers;
    private readonly Func<PatientRows, Row?> source;

    public FactorColumn(
        PatientTable table,
        string name,
        bool isNumeric,
        Func<string, bool> isMissing,
        DecimalMark? mark
    )
    {
        column = table.Columns.Find(name);
        numbers = isNumeric ? new NumberColumn(column, mark) : null;
        source = table.Baseline(column, isMissing);
    }

    /// <returns>Null if the patient has no value.</returns>
    public string? Read(PatientRows patient)
    {
        if (source(patient) is not { } row)
            return null;
        if (numbers is null)
            return column.Label(row);
        return numbers.Read(row)
            ?? throw column.Error(row, "is not a number, which cuts need; correct it, or leave the cell blank");
    }
}
