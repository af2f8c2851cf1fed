namespace TrialMonitor.Tables;

/// <summary>Finds the table in rows of cells that people laid out, where titles may stand above the header.</summary>
internal static class Grid
{
    /// <summary>How far down the header may be.</summary>
    public const int TopRows = 100;

    /// <param name="rows">Without the blank ones.</param>
    public static Table ToTable(string name, string unit, List<Row> rows, IReadOnlyCollection<string> wanted)
    {
        if (rows.Count == 0)
            return new Table(name, unit, [], []);
        var header = FindHeader(rows, wanted);
        var table = new Table(name, unit, [.. rows[header].Cells.Select(cell => cell.Text)], rows[(header + 1)..]);
        if (header == 0)
            return table;
        var note = $"The header of {name} is on {unit} {rows[header].Line}; what stands above it was skipped.";
        return table with { Notes = [note] };
    }

    /// <summary>
    /// The first row that names most of the wanted columns; failing any, the first that is about as full as the
    /// fullest.
    /// </summary>
    public static int FindHeader(List<Row> rows, IReadOnlyCollection<string> wanted)
    {
        var top = rows.Take(TopRows).ToList();
        var best = top.MaxBy(row => Matches(row, wanted))!;
        if (Matches(best, wanted) > 0)
            return top.IndexOf(best);

        // One fewer allows for R's unnamed column of row names.
        var fullest = top.Max(row => row.Filled);
        return top.FindIndex(row => row.Filled == fullest || (row.Filled == fullest - 1 && row.Filled > 2));
    }

    public static int Matches(Row row, IReadOnlyCollection<string> wanted) =>
        wanted.Count(name => row.Cells.Any(cell => Labels.Same(cell.Text, name)));
}
