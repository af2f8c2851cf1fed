namespace TrialMonitor.Tables;

/// <summary>Reads the outcomes of a pilot study, one from each selected row of a table in any format.</summary>
internal static class PilotTable
{
    /// <param name="endpoint">Its column and filters select the values.</param>
    /// <param name="mapping">The plan's table settings, which say how its tables are encoded.</param>
    /// <returns>Each outcome as an event would carry it. The endpoint accepts them all.</returns>
    public static IReadOnlyList<string> Outcomes(string path, Endpoint endpoint, TableMapping? mapping)
    {
        var options = new TableOptions
        {
            Sheet = mapping?.Sheet,
            Encoding = mapping?.Encoding,
            DecimalMark = mapping?.DecimalMark,
        };
        string[] wanted = [endpoint.Column ?? endpoint.Name, .. endpoint.Where.Select(filter => filter.Column)];
        using var file = options.Open(path, Stream.Null);
        var table = TableReader.Read(file, options.Sheet, wanted);
        var rowByRow = new TableMapping { PatientColumns = [PatientKey.None], Missing = mapping?.Missing ?? [] };
        var columns = new ColumnFinder(table, rowByRow, wanted, options);
        var outcomeColumn = new OutcomeColumn(columns, endpoint, options.DecimalMark);
        if (outcomeColumn.Selection.AbsentValues().FirstOrDefault() is { } absent)
            throw table.Error(absent);

        var outcomes = new List<string>();
        foreach (var row in table.Rows.Where(outcomeColumn.Selection.Keeps))
        {
            if (outcomeColumn.Read(row) is not { } measured)
                continue;
            if (endpoint.ReadOutcome(measured.Value, out var problem) is null)
                throw outcomeColumn.Column.Error(row, problem ?? "is missing");
            outcomes.Add(measured.Value);
        }

        return outcomes;
    }
}
