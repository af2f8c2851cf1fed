using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>One column of a table, read as labels. A cell that holds a declared missing code reads as blank.</summary>
internal sealed partial class Column(Table table, int index)
{
    private readonly Dictionary<string, string> labels = [];
    private readonly Dictionary<string, bool> isCode = [];
    private Func<Row, Row?>? lookUp;
    private IReadOnlyList<string> missingCodes = [];
    private IReadOnlyList<string> realValues = [];

    public Table Table => table;

    public int Index => index;

    public string Name => table.Columns[index];

    /// <summary>What the file calls the column in words, or blank.</summary>
    public string Description => table.ColumnLabels.ElementAtOrDefault(index) ?? "";

    public IEnumerable<Cell> Cells => table.Rows.Select(row => WithoutCode(row[index]));

    /// <exception cref="UnusableInputException">The cell holds a spreadsheet's error.</exception>
    public Cell this[Row row]
    {
        get
        {
            var cell = Peek(row);
            if (cell.IsError)
                throw Error(row, $"is a spreadsheet's error. Correct it, or {HowToDeclareMissing([cell.Text])}");
            return cell;
        }
    }

    /// <summary>The cell, even if it holds an error.</summary>
    public Cell Peek(Row row) => WithoutCode(Stored(row));

    public bool HoldsMissingCode(Row row) => IsMissingCode(Stored(row).Text);

    /// <summary>The same column for rows that take its value from elsewhere, as from a baseline file.</summary>
    public Column Through(Func<Row, Row?> source) =>
        new(table, index)
        {
            lookUp = source,
            missingCodes = missingCodes,
            realValues = realValues,
        };

    /// <summary>Another column of the same table, which takes its values from the same rows.</summary>
    public Column Beside(int otherIndex) => new(table, otherIndex) { lookUp = lookUp };

    /// <param name="missing">More codes that mean missing.</param>
    /// <param name="notMissing">Labels such as NA that are real values.</param>
    public Column Declaring(IEnumerable<string> missing, IEnumerable<string>? notMissing = null) =>
        new(table, index)
        {
            lookUp = lookUp,
            missingCodes = [.. missingCodes, .. missing.Select(Tidy)],
            realValues = [.. realValues, .. notMissing ?? []],
        };

    /// <summary>Blank, NA and "." mean missing, unless the user or the file's format says otherwise.</summary>
    public bool MeansMissing(string label)
    {
        if (label == "")
            return true;
        if (!Labels.IsMissing(label) || realValues.Contains(label, Labels.Comparer))
            return false;
        return label == "." || !table.HasOwnMissing;
    }

    /// <summary>
    /// A label as it is compared: with single spaces, a dose of 2,5 as 2.5, and a whole number as its digits alone.
    /// </summary>
    public static string Tidy(string text)
    {
        if (NumberText.IsPlain(text) || text.All(char.IsAsciiLetterOrDigit))
            return text;
        if (DecimalComma().IsMatch(text))
            text = text.Replace(',', '.');
        var number = DressedWholeNumber().IsMatch(text) ? NumberText.Plain(text, DecimalMark.Point) : null;
        return number is not null && !number.Contains('.') ? number : Spaces().Replace(text.Trim(), " ");
    }

    /// <summary>Each level in its commonest spelling, in ordinal order.</summary>
    public static List<string> Levels(IEnumerable<string> labels) =>
        [.. labels.GroupBy(label => label, Labels.Comparer).Select(Commonest).Order(StringComparer.Ordinal)];

    public string Label(Row row)
    {
        var text = this[row].Text;
        if (labels.TryGetValue(text, out var label))
            return label;
        if (table.GuessedCodePage && !WesternFallback.IsPlausible(text))
            throw Error(
                row,
                "is not UTF-8, nor does it look like Windows-1252; "
                    + "name the code page with --encoding, such as windows-1251"
            );
        label = Tidy(text);
        labels[text] = label;
        return label;
    }

    /// <summary>Advice that ends a sentence.</summary>
    public string HowToDeclareMissing(IReadOnlyList<string> codes)
    {
        var name = Phrases.Plain(Name);
        var flags = string.Join(' ', codes.Select(code => $"--missing \"{name}={Phrases.Plain(code)}\""));
        var list = string.Join(", ", codes.Select(code => $"\"{Phrases.Plain(code)}\""));
        return $"declare {(codes.Count == 1 ? "it" : "them")} missing with {flags}, "
            + $"or in a plan's table with missing: {{ {name}: [{list}] }}";
    }

    /// <param name="cause">What is wrong, to follow the quoted value.</param>
    public UnusableInputException Error(Row row, string cause) =>
        new($"{Place(row)}: {Phrases.Quote(Stored(row).Text)} {cause}");

    /// <summary>Such as "line 4, 9", for a note.</summary>
    public string Lines(IEnumerable<Row> rows) =>
        $"{table.Unit} {Phrases.List(rows.Select(Line).Distinct().Order().Select(line => $"{line}"))}";

    private static string Commonest(IEnumerable<string> spellings) =>
        spellings
            .GroupBy(text => text)
            .OrderBy(same => same.Key, StringComparer.Ordinal)
            .MaxBy(same => same.Count())!
            .Key;

    private Cell Stored(Row row) => Source(row) is { } source ? source[index] : Cell.Blank;

    private Cell WithoutCode(Cell cell) => IsMissingCode(cell.Text) ? Cell.Blank : cell;

    /// <summary>The code 99.9 may come back from a spreadsheet as 99,90.</summary>
    private bool IsMissingCode(string text)
    {
        if (missingCodes.Count == 0)
            return false;
        if (isCode.TryGetValue(text, out var matches))
            return matches;
        var label = Tidy(text);
        var number = label.Contains('.') ? NumberText.Plain(label, DecimalMark.Point) : null;
        matches =
            missingCodes.Contains(label, Labels.Comparer)
            || (number is not null && missingCodes.Any(code => NumberText.Plain(code, DecimalMark.Point) == number));
        isCode[text] = matches;
        return matches;
    }

    private Row? Source(Row row) => lookUp is null ? row : lookUp(row);

    private long Line(Row row) => (Source(row) ?? row).Line;

    private string Place(Row row) => $"{table.Name}, {table.Unit} {Line(row)}, column {Phrases.Quote(Name)}";

    // 1,000 stays as it is.
    [GeneratedRegex(@"\A[-−]?[0-9]+,(?![0-9]{3}\z)[0-9]+([eE][-+][0-9]+)?\z")]
    private static partial Regex DecimalComma();

    // Codes such as 007 and 1E3 stay as they are.
    [GeneratedRegex(@"\A[-−]?(0|[1-9][0-9]*)(\.0+|(\.[0-9]+)?[eE][-+][0-9]{1,3})\z")]
    private static partial Regex DressedWholeNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
