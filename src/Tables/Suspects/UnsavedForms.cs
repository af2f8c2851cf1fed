namespace TrialMonitor.Tables;

/// <summary>
/// REDCap exports an unticked box as 0 even on a form that nobody has opened. Only the form's status, the next column
/// whose name ends in "_complete", tells the two apart.
/// </summary>
internal static class UnsavedForms
{
    /// <returns>The status of the form that holds the column, if the table has one.</returns>
    public static Column? StatusOf(Column column)
    {
        for (var index = column.Index + 1; index < column.Table.Columns.Count; index++)
        {
            if (column.Table.Columns[index].EndsWith("_complete", StringComparison.OrdinalIgnoreCase))
                return column.Beside(index);
        }

        return null;
    }

    /// <summary>
    /// The rows that have a zero in the column, on a form that is not marked as complete or unverified.
    /// </summary>
    public static List<Row> Zeros(Column column, IEnumerable<Row> rows)
    {
        if (StatusOf(column) is not { } status)
            return [];
        return [.. rows.Where(row => IsZero(column.Peek(row).Text) && IsIncomplete(status.Peek(row).Text))];
    }

    public static bool IsIncomplete(string status) =>
        status == "" || Labels.Same(status, "0") || Labels.Same(status, "Incomplete");

    public static IEnumerable<string> Notes(Column column, IEnumerable<Row> rows)
    {
        var zeros = Zeros(column, rows);
        if (zeros.Count == 0)
            yield break;
        var status = Phrases.Plain(StatusOf(column)!.Name);
        yield return $"Column {Phrases.Quote(column.Name)} is 0 on {Phrases.Count(zeros.Count, "form")} that "
            + $"'{status}' shows as incomplete ({column.Lines(zeros)}). REDCap gives 0 for a form that was never "
            + $"saved, and these were used. Leave them out with --where {status}=2, or where: {{ {status}: 2 }}.";
    }

    private static bool IsZero(string text) => Labels.Same(text, "0") || Labels.Same(text, "Unchecked");
}
