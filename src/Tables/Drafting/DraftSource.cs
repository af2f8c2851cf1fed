using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// A table while its columns are given their parts. Guesses go by names and by kinds of values. None compares outcomes
/// between arms, so a draft cannot favour a finding.
/// </summary>
internal sealed partial class DraftSource
{
    private readonly HashSet<string> taken = new(Labels.Comparer);
    private readonly Dictionary<string, ColumnProfile> profiles = new(StringComparer.Ordinal);

    public DraftSource(ColumnFinder columns, DraftHints hints)
    {
        Columns = columns;
        taken.UnionWith(hints.Columns);
        taken.UnionWith(columns.Patient?.Columns.TakeLast(1).Select(column => column.Name) ?? []);
        var rows = columns.Table.Rows;
        Patients = columns.Patient is { } key
            ? [.. rows.GroupBy(key.Id, Labels.Comparer).Where(own => own.Key != "").Select(Enumerable.ToList)]
            : [.. rows.Select(row => new List<Row> { row })];
    }

    public ColumnFinder Columns { get; }

    /// <summary>Each patient's rows.</summary>
    public List<List<Row>> Patients { get; }

    /// <summary>Sentences on the guesses that could easily be wrong.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>The columns that vary and have no part yet, in the table's order.</summary>
    public IEnumerable<ColumnProfile> Free =>
        Columns
            .Names.Where(name => !taken.Contains(name) && !Bookkeeping().IsMatch(name))
            .Select(Profile)
            .Where(column => column.Levels.Count > 1);

    public ColumnProfile Profile(string name)
    {
        if (!profiles.TryGetValue(name, out var profile))
        {
            profile = new ColumnProfile(Columns.Find(name), Patients);
            profiles[name] = profile;
        }

        return profile;
    }

    /// <returns>The column's only value in these rows, or null if there is no such column or it has several.</returns>
    public string? Constant(string name, IEnumerable<Row> rows)
    {
        if (!Columns.Names.Contains(name, Labels.Comparer))
            return null;
        var values = rows.Select(Columns.Find(name).Peek)
            .Select(cell => cell.Text)
            .Where(text => text != "")
            .Distinct();
        return values.Take(2).ToList() is [var only] ? only : null;
    }

    public ColumnProfile Take(ColumnProfile column)
    {
        taken.Add(column.Name);
        return column;
    }

    public void LeaveOut(Predicate<List<Row>> isLeftOut)
    {
        if (Patients.RemoveAll(isLeftOut) > 0)
            profiles.Clear();
    }

    /// <exception cref="UnusableInputException">The levels cannot go into a plan.</exception>
    public void CheckLevels(ColumnProfile column, int levels)
    {
        if (levels < 2 || levels > Limits.Default.MaxStrata)
            throw Columns.Table.Error(
                $"column {Phrases.Quote(column.Name)} has {Phrases.Count(levels, "value")}, "
                    + "so it cannot divide the patients"
            );

        // Reading each label refuses error cells, and a code page that is in doubt.
        foreach (var row in Patients.SelectMany(rows => rows))
            column.Column.Label(row);
    }

    public UnusableInputException NoColumnFor(string part, string option) =>
        Columns.Table.Error($"no column looks like {part}; name one with {option}");

    [GeneratedRegex("^redcap_|_complete$|^(studyid|subjid|trtpn|trtan|trt01pn|trt01an)$", RegexOptions.IgnoreCase)]
    private static partial Regex Bookkeeping();
}
