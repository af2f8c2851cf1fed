using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>The words and the unit that a file itself has for a column.</summary>
internal sealed partial record FileLabels(string? Label, string? Unit)
{
    /// <summary>
    /// From the column's label, or from a header such as "Weight (kg)". ADaM puts AGE's unit in AGEU.
    /// </summary>
    public static FileLabels Of(Column column, DraftSource source)
    {
        var found = Split(column.Description == "" ? column.Name : column.Description);
        var unit = found.Unit ?? source.Constant(column.Name + "U", source.Columns.Table.Rows)?.ToLowerInvariant();
        return new FileLabels(found.Label == column.Name ? null : found.Label, unit);
    }

    public static FileLabels Split(string text)
    {
        var match = EndsInUnit().Match(text);
        return match.Success
            ? new FileLabels(match.Groups["label"].Value, match.Groups["unit"].Value)
            : new FileLabels(text, null);
    }

    /// <summary>
    /// Words for coded levels from a column beside them, as TRTP is for TRTPN and sex.factor for sex.
    /// </summary>
    public static Dictionary<string, string> OfLevels(ColumnProfile codes, DraftSource source)
    {
        string[] names = [codes.Name + ".factor", codes.Name + "_label", codes.Name + "_decode"];
        if (codes.Name.EndsWith('N'))
            names = [.. names, codes.Name[..^1]];
        foreach (var name in names)
        {
            if (codes.IsNumeric && Pairs(codes, name, source) is { } words)
                return words;
        }

        return [];
    }

    /// <summary>The words in levels that each begin with a code, as 1_female does.</summary>
    public static Dictionary<string, string> WithoutCodes(IEnumerable<string> levels)
    {
        var matches = levels.Select(level => CodeAndWords().Match(level)).ToList();
        var areWords =
            matches.TrueForAll(match => match.Success)
            && matches.DistinctBy(match => match.Groups["words"].Value).Count() == matches.Count;
        return areWords ? matches.ToDictionary(match => match.Value, match => match.Groups["words"].Value) : [];
    }

    /// <returns>Each level's value in the other column, or null unless the two match one to one.</returns>
    public static Dictionary<string, string>? Pairs(ColumnProfile levels, string otherName, DraftSource source)
    {
        if (!source.Columns.Names.Contains(otherName, Labels.Comparer))
            return null;
        var other = source.Columns.Find(otherName);
        var pairs = source
            .Patients.SelectMany(rows => rows)
            .Select(row => (Level: Column.Tidy(levels.Column.Peek(row).Text), Other: other.Peek(row).Text))
            .Where(pair => pair.Level != "" && pair.Other != "")
            .Distinct()
            .ToList();
        var isOneToOne =
            pairs.DistinctBy(pair => pair.Level, Labels.Comparer).Count() == pairs.Count
            && pairs.DistinctBy(pair => pair.Other, Labels.Comparer).Count() == pairs.Count;
        return isOneToOne ? pairs.ToDictionary(pair => pair.Level, pair => pair.Other, Labels.Comparer) : null;
    }

    // ADaM ends the label of a numeric code with (N).
    [GeneratedRegex(@"\A(?<label>.*\S)\s*[(\[](?!N\))(?<unit>[^\s()\[\]0-9][^\s()\[\]]*)[)\]]\z")]
    private static partial Regex EndsInUnit();

    [GeneratedRegex(@"\A[0-9]+\s*[_:=]\s*(?<words>\p{L}.*)\z")]
    private static partial Regex CodeAndWords();
}
