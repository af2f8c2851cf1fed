using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>CSV and its relatives: finds the separator, and holds every row to one width.</summary>
internal static partial class DelimitedText
{
    // A decimal comma can make a comma look like the separator, but not the reverse, so the comma loses ties.
    private const string Separators = "\t;|,";

    public static Table Read(string text, string name, IReadOnlyCollection<string> wanted)
    {
        var declared = DeclaredSeparator(text);
        var separator = declared ?? BestSeparator(text, wanted);
        var scanner = new FieldScanner(text, separator, skipFirstLine: declared is not null);
        var table = Grid.ToTable(name, "line", [.. scanner.Rows()], wanted) with { Separator = separator };
        if (scanner.Fault is var (line, cause))
            throw new UnusableInputException($"{name}, line {line}: {cause}");
        CheckWidths(table);
        var remarks = table
            .Rows.Where(row => row.Width == 1 && table.Columns.Count > 1)
            .Select(row => $"{row.Line}")
            .ToList();
        var note = $"In {name}, a line without any separator gives no data: line {Phrases.List(remarks)}.";
        return remarks.Count == 0 ? table : table with { Notes = [.. table.Notes, note] };
    }

    private static char? DeclaredSeparator(string text)
    {
        if (!text.AsSpan().TrimStart('"').StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            return null;
        var line = SeparatorLine().Match(text);
        return line.Success ? line.Groups[1].Value[0] : null;
    }

    private static char BestSeparator(string text, IReadOnlyCollection<string> wanted)
    {
        var present = Separators.Where(text.Contains).ToList();
        return present.Count == 1 ? present[0] : Separators.MaxBy(candidate => Fit(text, candidate, wanted));
    }

    private static (int Matches, int EvenRows, int Width) Fit(
        string text,
        char separator,
        IReadOnlyCollection<string> wanted
    )
    {
        var rows = new FieldScanner(text, separator, skipFirstLine: false).Rows().Take(Grid.TopRows).ToList();
        if (rows.Count == 0)
            return default;
        var header = rows[Grid.FindHeader(rows, wanted)];
        return (
            Grid.Matches(header, wanted),
            header.Width == 1 ? 0 : rows.Count(row => row.Width == header.Width),
            header.Width
        );
    }

    /// <summary>
    /// A row of another width has its values under the wrong names. A line without any separator is a remark.
    /// </summary>
    private static void CheckWidths(Table table)
    {
        if (table.Rows.All(row => row.Width == table.Columns.Count))
            return;
        var named = table.Columns.Reverse().SkipWhile(column => column == "").Count();
        var rows = table.Rows.Where(row => row.Width > 1).ToList();
        var usual = rows.CountBy(row => row.Width)
            .OrderByDescending(width => width.Value)
            .ThenBy(width => width.Key)
            .FirstOrDefault()
            .Key;
        var odd = rows.Find(row =>
            row.Width != Math.Max(usual, named) || row.Cells.Skip(table.Columns.Count).Any(cell => cell.Text != "")
        );
        if (odd is null || named < 2)
            return;
        var advice =
            odd.Width > named
                ? "a value that holds the separator, such as a decimal comma, needs quotes"
                : "is the line cut short?";
        throw new UnusableInputException(
            $"{table.Name}, line {odd.Line}: it has {odd.Width} fields where the header has "
                + $"{table.Columns.Count}; {advice}"
        );
    }

    [GeneratedRegex("""\A"?sep=([^"\r\n])"?[ ,;\t]*[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
