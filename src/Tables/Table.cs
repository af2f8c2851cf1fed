namespace TrialMonitor.Tables;

/// <summary>
/// Named columns and the rows that are not blank, from any format. <see cref="TableReader"/> makes one.
/// </summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Unit">What <see cref="Row.Line"/> counts: "line" or "row".</param>
internal sealed record Table(string Name, string Unit, IReadOnlyList<string> Columns, IReadOnlyList<Row> Rows)
{
    /// <summary>The sheet or data set, in a format that can hold several.</summary>
    public string? Sheet { get; init; }

    /// <summary>Between the fields of a text file.</summary>
    public char? Separator { get; init; }

    public bool GuessedCodePage { get; init; }

    /// <summary>Whether the format has its own way to say that a value is missing, so that NA is just text.</summary>
    public bool HasOwnMissing { get; init; }

    /// <summary>What the file calls each column in words. Empty in a format that has no labels.</summary>
    public IReadOnlyList<string> ColumnLabels { get; init; } = [];

    /// <summary>What the reader decided, for the user to see.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The names that belong to one column each.</summary>
    public IEnumerable<string> UniqueColumns =>
        Columns
            .GroupBy(name => name, Labels.Comparer)
            .Where(same => same.Key != "" && same.Count() == 1)
            .Select(same => same.Key);

    public bool Has(string column) => Columns.Contains(column, Labels.Comparer);

    /// <summary>Letter case matters only where it alone tells two columns apart.</summary>
    public int IndexOf(string column)
    {
        var alike = Enumerable.Range(0, Columns.Count).Where(i => Labels.Same(Columns[i], column)).ToList();
        if (alike.Count == 0)
            throw NoColumn(column, Columns);
        var matches = alike.Count == 1 ? alike : alike.FindAll(i => Columns[i] == column.Trim());
        if (matches.Count == 1)
            return matches[0];
        var numbers = string.Join(" and ", alike.Select(i => i + 1));
        throw Error($"columns {numbers} are both named {Phrases.Quote(column)}; rename one");
    }

    public UnusableInputException NoColumn(string column, IEnumerable<string> candidates) =>
        Error(
            $"there is no column {Phrases.Quote(column)}; {Phrases.Nearest(column, candidates)}{EncodingHint(column)}"
        );

    public string EncodingHint(string sought) =>
        GuessedCodePage && !System.Text.Ascii.IsValid(sought)
            ? ". The file is not UTF-8: name its code page with --encoding"
            : "";

    public UnusableInputException Error(string cause) => new($"{Name}: {cause}");
}
