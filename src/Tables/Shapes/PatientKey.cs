namespace TrialMonitor.Tables;

/// <summary>The columns that together name a patient: usually an id, or a site and an id within it.</summary>
internal sealed record PatientKey(IReadOnlyList<Column> Columns)
{
    /// <summary>As the patient column, says that each row is a patient even though a column looks like an id.</summary>
    public const string None = "none";

    public string Name => string.Join(" + ", Columns.Select(column => column.Name));

    public static PatientKey Of(Table table, IEnumerable<string> names) =>
        new([.. names.Select(name => new Column(table, table.IndexOf(name)))]);

    /// <returns>Such as 701/12, or blank if any part is missing.</returns>
    public string Id(Row row)
    {
        if (Columns.Count == 1)
            return Part(Columns[0], row);
        var parts = Columns.Select(column => Part(column, row)).ToList();
        return parts.Contains("") ? "" : string.Join('/', parts.Select(Escaped));
    }

    private static string Part(Column column, Row row) =>
        column.MeansMissing(column.Label(row)) ? "" : column.Label(row);

    private static string Escaped(string part) => part.Replace(@"\", @"\\").Replace("/", @"\/");
}
