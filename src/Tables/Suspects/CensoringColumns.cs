using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>Finds the column that says whether another column's times ended in an event.</summary>
internal static partial class CensoringColumns
{
    /// <summary>ADaM's flag: 0 is an event, and each positive number is a reason for censoring.</summary>
    public const string Adam = "CNSR";

    private static readonly string[] StatusWords =
    [
        "status",
        "stat",
        "fustat",
        "event",
        "evt",
        "delta",
        "ind",
        "death",
        "died",
        "dead",
        "deceased",
        "failure",
        "failed",
        "relapse",
        "relapsed",
        "progressed",
    ];

    /// <param name="rows">The rows from which the times are read.</param>
    /// <returns>Null if the column does not look like a censored time.</returns>
    public static Column? StatusOf(Column time, IReadOnlyList<Row> rows)
    {
        var columns = time.Table.Columns;
        var candidates = Enumerable
            .Range(0, columns.Count)
            .Where(index => index != time.Index && Belongs(columns[index], time))
            .OrderBy(index => Stem(columns[index]) != Stem(time.Name))
            .ThenBy(index => Math.Abs(index - time.Index))
            .Select(time.Beside);
        return candidates.FirstOrDefault(status => HoldsStatuses(status, rows) && HoldsTimes(time, rows));
    }

    /// <summary>Whether the name says that the column is about censoring, and so is no outcome itself.</summary>
    public static bool IsFlagName(string name) => Words(name).Any(IsFlagWord);

    public static bool IsTimeName(string name) => Words(name).Any(word => TimeWord().IsMatch(word));

    /// <summary>Whether the value says in itself that the event happened. Null if it does not say.</summary>
    public static bool? MeansEvent(string value)
    {
        if (CensoredValue().IsMatch(value))
            return false;
        return EventValue().IsMatch(value) ? true : null;
    }

    public static IEnumerable<string> Notes(Column outcome, IReadOnlyList<Row> rows)
    {
        if (StatusOf(outcome, rows) is not { } status)
            yield break;
        var name = Phrases.Plain(status.Name);
        yield return $"Warning: column {Phrases.Quote(outcome.Name)} has the censoring flag '{name}' beside it, and "
            + "this analysis takes censored times for complete ones, which can raise a false alert. Use --scale hazard "
            + $"--status {name} --event VALUE, or in a plan scale: hazard with 'status' and 'event'.";
    }

    /// <summary>
    /// A status may share the time's stem, as os_status does with os_months, or have none of its own.
    /// </summary>
    private static bool Belongs(string status, Column time)
    {
        if (Labels.Same(status, Adam) && time.Table.Has("AVAL"))
            return Labels.Same(time.Name, "AVAL");
        if (!Words(status).Any(IsStatusWord))
            return false;
        var stem = Stem(status);
        if (stem != "")
            return stem == Stem(time.Name) && (IsTimeName(time.Name) || IsFlagName(status));
        if (IsTimeName(time.Name))
            return true;

        // A flag whose time has a name that says nothing follows it.
        var columns = time.Table.Columns;
        var isAdjacent = status == columns.ElementAtOrDefault(time.Index + 1);
        return IsFlagName(status) && isAdjacent && !columns.Any(IsTimeName);
    }

    private static bool HoldsStatuses(Column status, IReadOnlyList<Row> rows)
    {
        var values = Values(status, rows).Take(10).ToList();
        if (Labels.Same(status.Name, Adam))
            return values.Count > 0;
        return values.Count is >= 1 and <= 3
            && values.TrueForAll(value =>
                value is "0" or "1" or "2" || YesOrNo().IsMatch(value) || MeansEvent(value) is not null
            );
    }

    private static bool HoldsTimes(Column time, IReadOnlyList<Row> rows) =>
        Values(time, rows).Select(NumberText.Likeliest).OfType<string>().Skip(3).Any();

    private static IEnumerable<string> Values(Column column, IReadOnlyList<Row> rows) =>
        rows.Select(row => column.Peek(row).Text)
            .Distinct()
            .Where(text => !Labels.IsMissing(text))
            .Select(Column.Tidy)
            .Distinct(Labels.Comparer);

    /// <summary>What is left of a name without the words for time and for status.</summary>
    private static string Stem(string name) =>
        string.Concat(Words(name).Where(word => !Filler().IsMatch(word) && !IsStatusWord(word)));

    private static string[] Words(string name) => KnownColumns.Words(name);

    private static bool IsFlagWord(string word) => word is "cnsr" or "cens" or "censor" or "censored" or "censoring";

    private static bool IsStatusWord(string word) => IsFlagWord(word) || StatusWords.Contains(word);

    [GeneratedRegex(
        "^([a-z]{0,4}times?|days?|weeks|months?|years|surv|survival|tte|os|pfs|dfs|efs|rfs|fu|followup|duration)$"
    )]
    private static partial Regex TimeWord();

    [GeneratedRegex("^(times?|days?|weeks|months?|years|to|flag|is|vital)$")]
    private static partial Regex Filler();

    [GeneratedRegex(
        @"^(\d[:_ ]+)?(dead|died|death|deceased|event|fail(ed|ure)|progress|relapse|recur)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex EventValue();

    [GeneratedRegex(
        @"^(\d[:_ ]+)?(alive|living|censor|no event|event.free|disease.?free|lost)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CensoredValue();

    [GeneratedRegex("^(y|n|yes|no|true|false)$", RegexOptions.IgnoreCase)]
    private static partial Regex YesOrNo();
}
