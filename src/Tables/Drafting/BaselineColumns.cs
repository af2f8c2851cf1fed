using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// The free columns that could be baseline factors. Strata that were made after randomisation can show heterogeneity
/// where there is none.
/// </summary>
internal static partial class BaselineColumns
{
    /// <summary>With fewer rows for each of its values, a column can follow the outcome by chance.</summary>
    private const int FewestRowsPerValue = 5;

    public static IEnumerable<ColumnProfile> Of(DraftSource source, IReadOnlyList<EndpointGuess> endpoints) =>
        source.Free.Where(column =>
            !AdamFollowUp().IsMatch(column.Name)
            && !IsNumericTwin(column, source)
            && !endpoints.Any(endpoint => Restates(column, endpoint, source))
        );

    /// <summary>ADaM repeats RACE as the codes of RACEN.</summary>
    private static bool IsNumericTwin(ColumnProfile column, DraftSource source) =>
        column.IsNumeric
        && column.Name.EndsWith('N')
        && FileLabels.Pairs(column, column.Name[..^1], source) is not null;

    /// <summary>Whether the column gives the outcome away, as a cause of death gives away the status.</summary>
    private static bool Restates(ColumnProfile column, EndpointGuess endpoint, DraftSource source)
    {
        if (column.Levels.Count > ColumnProfile.MostLevels || SubgroupGuess.IsFactorName(column.Name))
            return false;
        var outcome = endpoint.TimeToEvent is { } timeToEvent
            ? source.Columns.Find(timeToEvent.Status)
            : endpoint.Column;
        var pairs = endpoint
            .Rows.Select(row => new Pair(column.Column.Peek(row).Text, outcome.Peek(row).Text))
            .ToHashSet();
        return endpoint.Rows.Count >= FewestRowsPerValue * pairs.Count
            && pairs.DistinctBy(pair => pair.Outcome).Count() > 1
            && pairs.DistinctBy(pair => pair.Value).Count() == pairs.Count;
    }

    /// <summary>ADaM's descriptions of an outcome, and its flags of what became of a patient.</summary>
    [GeneratedRegex(
        "^(avalc|(aval|p?chg)cat[0-9]+n?|m?crit[0-9]+(fl|fn|ml|mn)?|shift[0-9]+n?|evntdesc|cnsdtdsc|src(dom|var|seq)"
            + "|dtype|(comp[a-z0-9]*|eff|pprot|dth|disconti?|dsrae)fl|dc(decod|s?reas(cd|p)?)|eo[st]stt)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AdamFollowUp();

    private sealed record Pair(string Value, string Outcome);
}
