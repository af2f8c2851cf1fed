using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>Finds the column that says whether another column's times ended in an event.</summary>
internal static partial class CensoringColumns
{
    /// <summary>ADaM's flag: 0 is an event, and each positive number is a reason for censoring.</summary>
    public const string Adam = "CNSR";

    private const int MostStatuses = 6;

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
        return candidates.FirstOrDefault(status => HoldsStatuses(status, time, rows) && HoldsTimes(time, rows));
    }

    /// <summary>Whether the name says that the column is about censoring, and so is no outcome itself.</summary>
    public static bool IsFlagName(string name) => Words(name).Any(IsFlagWord);

    public static bool IsStatusName(string name) => Words(name).Any(IsStatusWord);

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
        if (!IsStatusName(status))
            return false;
        var stem = Stem(status);
        if (stem != "")
            return stem == Stem(time.Name) && (IsTimeName(time.Name) || IsFlagName(status));

        // Of several times, such as "time" and "diagtime", a bare status belongs to the one before it or to follow-up.
        var columns = time.Table.Columns;
        var isAdjacent = status == columns.ElementAtOrDefault(time.Index + 1);
        if (IsTimeName(time.Name))
            return isAdjacent || IsFollowUpName(time.Name) || !columns.Any(IsFollowUpName);

        // A flag whose time has a name that says nothing follows it.
        return IsFlagName(status) && isAdjacent && !columns.Any(IsTimeName);
    }

    private static bool IsTimeName(string name) =>
        Words(name).Any(word => TimeWord().IsMatch(word)) && !Words(name).Contains("age");

    private static bool IsFollowUpName(string name) => IsTimeName(name) && FollowUpStem().IsMatch(Stem(name));

    /// <summary>Beside a time that is named as follow-up, a few words in any language are statuses too.</summary>
    private static bool HoldsStatuses(Column status, Column time, IReadOnlyList<Row> rows)
    {
        var values = Values(status, rows).Take(MostStatuses + 1).ToList();
        if (values.Count == 0 || Labels.Same(status.Name, Adam))
            return values.Count > 0;
        if (values.Count > MostStatuses)
            return false;
        if (values.TrueForAll(value => value is "0" or "1" or "2" || YesOrNo().IsMatch(value)))
            return true;
        return values.Exists(value => MeansEvent(value) is not null)
            || (IsFollowUpName(time.Name) && !values.Exists(value => value.Contains('.')));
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

    [GeneratedRegex("^(fu|followup|surv|survival|tte|os|[pder]fs)?(time)?$")]
    private static partial Regex FollowUpStem();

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
