using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>One column of a table, read as labels.</summary>
/// <param name="lookUp">
/// For a column that stands elsewhere, as in a baseline file: where a row takes its value from.
/// </param>
internal sealed partial class Column(Table table, int index, Func<Row, Row?>? lookUp = null)
{
    private readonly Dictionary<string, string> labels = [];

    public Table Table => table;

    public string Name => table.Columns[index];

    public IEnumerable<Cell> Cells => table.Rows.Select(row => row[index]);

    public Cell this[Row row] => Source(row) is { } source ? source[index] : Cell.Blank;

    public Column Through(Func<Row, Row?> source) => new(table, index, source);

    /// <summary>
    /// A label as it is compared: with single spaces, a dose of 2,5 as 2.5, and a whole number as its digits alone.
    /// </summary>
    public static string Tidy(string text)
    {
        if (DecimalComma().IsMatch(text))
            text = text.Replace(',', '.');
        var number = DressedWholeNumber().IsMatch(text) ? NumberText.Plain(text, DecimalMark.Point) : null;
        return number is not null && !number.Contains('.') ? number : Spaces().Replace(text.Trim(), " ");
    }

    public string Label(Row row)
    {
        var text = this[row].Text;
        if (labels.TryGetValue(text, out var label))
            return label;
        if (table.GuessedCodePage && !WesternFallback.IsPlausible(text))
            throw Error(
                row,
                "is not UTF-8, nor does it look like Windows-1252; name the code page with --encoding, "
                    + "such as windows-1251"
            );
        label = Tidy(text);
        labels[text] = label;
        return label;
    }

    /// <param name="cause">What is wrong, to follow the quoted value.</param>
    public UnusableInputException Error(Row row, string cause) =>
        new($"{Place(row)}: {Phrases.Quote(this[row].Text)} {cause}");

    private Row? Source(Row row) => lookUp is null ? row : lookUp(row);

    private string Place(Row row) =>
        $"{table.Name}, {table.Unit} {(Source(row) ?? row).Line}, column {Phrases.Quote(Name)}";

    // 1,000 stays as it is.
    [GeneratedRegex(@"\A[-−]?[0-9]+,(?![0-9]{3}\z)[0-9]+([eE][-+][0-9]+)?\z")]
    private static partial Regex DecimalComma();

    // Codes such as 007 and 1E3 stay as they are.
    [GeneratedRegex(@"\A[-−]?(0|[1-9][0-9]*)(\.0+|(\.[0-9]+)?[eE][-+][0-9]{1,3})\z")]
    private static partial Regex DressedWholeNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
