using System.Globalization;
using TrialMonitor.Monitoring;

namespace TrialMonitor.Ingest.Tables;

/// <summary>Named columns and the rows that are not blank, from any format. <see cref="TableReader"/> makes one.</summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Unit">What <see cref="Row.Line"/> counts: "line" or "row".</param>
internal sealed record Table(string Name, string Unit, IReadOnlyList<string> Columns, IReadOnlyList<Row> Rows)
{
    /// <summary>The sheet or data set, in a format that can hold several.</summary>
    public string? Sheet { get; init; }

    /// <summary>Between the fields of a text file.</summary>
    public char? Separator { get; init; }

    public bool GuessedCodePage { get; init; }

    /// <summary>What the reader decided, for the user to see.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool Has(string column) => Columns.Contains(column, Labels.Comparer);

    /// <summary>Letter case matters only where it alone tells two columns apart.</summary>
    public int IndexOf(string column)
    {
        var alike = Enumerable.Range(0, Columns.Count).Where(i => Labels.Same(Columns[i], column)).ToList();
        if (alike.Count == 0)
            throw NoColumn(column, Columns);
        return (alike.Count == 1 ? alike : alike.FindAll(i => Columns[i] == column.Trim())) is [var index]
            ? index
            : throw Error(
                $"columns {string.Join(" and ", alike.Select(i => i + 1))} are both named {Phrases.Quote(column)}; rename one");
    }

    public UnusableInputException NoColumn(string column, IEnumerable<string> candidates) =>
        Error($"there is no column {Phrases.Quote(column)}; {Phrases.Nearest(column, candidates)}{EncodingHint(column)}");

    public string EncodingHint(string sought) =>
        GuessedCodePage && !System.Text.Ascii.IsValid(sought) ? ". The file is not UTF-8: name its code page with --encoding" : "";

    public UnusableInputException Error(string cause) => new($"{Name}: {cause}");
}

/// <param name="line">Counts from 1, as an editor or a spreadsheet does.</param>
internal sealed class Row(long line, Cell[] cells)
{
    public long Line => line;

    public int Width => cells.Length;

    public IEnumerable<Cell> Cells => cells;

    public int Filled => cells.Count(cell => cell.Text.Length > 0);

    public Cell this[int column] => column < cells.Length ? cells[column] : Cell.Blank;
}

/// <param name="IsNumber">The format stored a number, so its point is a decimal point whatever the user's country.</param>
internal readonly record struct Cell(string Text, bool IsNumber)
{
    public static Cell Blank { get; } = new("", IsNumber: false);

    public static Cell Of(ReadOnlySpan<char> text)
    {
        while (text is [var first, ..] && IsPadding(first))
            text = text[1..];
        while (text is [.., var last] && IsPadding(last))
            text = text[..^1];
        return new(text.ToString(), IsNumber: false);
    }

    public static Cell Of(double number) =>
        new(number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e18 ? "F0" : "R", CultureInfo.InvariantCulture),
            IsNumber: true);

    public static Cell Of(DateTime time) =>
        Of(time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture));

    /// <summary>Spaces, the NUL of fixed-width exports, the end-of-file mark of DOS, and characters of no width.</summary>
    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\0' or '\u001A' or '\u200B' or '\uFEFF';
}
