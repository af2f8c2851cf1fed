using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>
/// Guesses each column's part from its name and the kind of its values. It never compares outcomes between arms,
/// so a draft cannot favour a finding.
/// </summary>
internal sealed partial class PlanGuess
{
    public const int MostLevels = 12;
    private const int MostSubgroups = 3;

    private static readonly string[] ArmNames =
    [
        "trtp",
        "trt01p",
        "arm",
        "trta",
        "trt01a",
        "arms",
        "treatment",
        "trt",
        "treat",
        "group",
        "rx",
    ];

    private readonly ColumnFinder columns;
    private readonly List<IReadOnlyList<Row>> patients;
    private readonly List<ColumnProfile> unused;

    public PlanGuess(ColumnFinder columns, DraftHints hints)
    {
        this.columns = columns;
        patients = columns.Patient is { } id
            ?
            [
                .. columns
                    .Table.Rows.GroupBy(id.Label, Labels.Comparer)
                    .Where(rows => rows.Key != "")
                    .Select(rows => rows.ToList()),
            ]
            : [.. columns.Table.Rows.Select(row => new[] { row })];
        unused =
        [
            .. columns
                .Names.Where(name => name != columns.Patient?.Name && !Bookkeeping().IsMatch(name))
                .Select(Profile),
        ];
        unused.RemoveAll(column => column.Levels.Count < 2 || hints.Columns.Contains(column.Name, Labels.Comparer));

        Arm = hints.Arm is { } arm ? Profile(arm) : Take(GuessArm(), "the arm", "--arm");
        Outcome = hints.Outcome is { } outcome ? Profile(outcome) : Take(GuessOutcome(), "the outcome", "--outcome");
        Subgroups =
            hints.Subgroups.Count > 0
                ? [.. hints.Subgroups.Distinct(Labels.Comparer).Select(Profile)]
                : GuessSubgroups();
        foreach (var column in Subgroups.Prepend(Arm))
            CheckLevels(column);
        Control = hints.Control is { } control
            ? Arm.Levels.FirstOrDefault(level => Labels.Same(level, control))
                ?? throw columns.Table.Error(
                    $"there is no arm {Phrases.Quote(control)}; {Phrases.Nearest(control, Arm.Levels)}"
                )
            : Arm.Levels.FirstOrDefault(ControlName().IsMatch) ?? Arm.Levels[0];
        Where = GuessWhere();
    }

    public ColumnProfile Arm { get; }
    public string Control { get; }
    public ColumnProfile Outcome { get; }
    public IReadOnlyList<ColumnProfile> Subgroups { get; }

    /// <summary>Filters that leave each patient one outcome, each with the other values that it could take.</summary>
    public IReadOnlyList<(RowFilter Filter, IReadOnlyList<string> Others)> Where { get; }

    public int Patients => patients.Count;

    /// <summary>Columns that could be further subgroups.</summary>
    public IEnumerable<string> OtherFactors => unused.Where(IsCategory).Except(Subgroups).Select(column => column.Name);

    /// <summary>A column of dates, other than of birth.</summary>
    public Column? Time => DatedColumn is { IsNumeric: false } dates ? dates.Column : null;

    private ColumnProfile? DatedColumn =>
        Named("adt", "adtm", "visitdate", "date", "time") ?? unused.Find(column => DateName().IsMatch(column.Name));

    private ColumnProfile? GuessArm() =>
        Named(ArmNames) is { Levels.Count: <= MostLevels } named
            ? named
            : unused
                .Where(IsCategory)
                .MaxBy(column => (column.Levels.Any(ControlWord().IsMatch), ArmName().IsMatch(column.Name)));

    private ColumnProfile? GuessOutcome() =>
        (Named("chg", "aval", "outcome") is { IsNumeric: true } named ? named : null)
        ?? unused
            .Where(column => column.IsNumeric)
            .Reverse()
            .MaxBy(column =>
                (
                    OutcomeName().IsMatch(column.Name),
                    !FactorName().IsMatch(column.Name),
                    !column.IsPerPatient,
                    column.Levels.Count > 2
                )
            );

    private List<ColumnProfile> GuessSubgroups()
    {
        var candidates = unused.FindAll(column =>
            IsCategory(column) || column is { IsPerPatient: true, IsNumeric: true }
        );
        var usual = candidates
            .Where(column => FactorName().IsMatch(column.Name))
            .OrderBy(column => column.IsNumeric)
            .DistinctBy(column => FactorName().Match(column.Name).Groups["kind"].Value.ToLowerInvariant())
            .Take(MostSubgroups)
            .ToList();
        return usual.Count > 0
            ? usual
            : [Take(candidates.Find(IsCategory) ?? candidates.FirstOrDefault(), "a baseline factor", "--subgroup")];
    }

    private List<(RowFilter, IReadOnlyList<string>)> GuessWhere()
    {
        var where = new List<(RowFilter, IReadOnlyList<string>)>();
        var measured = patients.ConvertAll(rows =>
            rows.Where(row => !Labels.IsMissing(Outcome.Column[row].Text)).ToList()
        );
        foreach (
            var name in KnownColumns
                .Selectors(columns.Table)
                .Intersect(columns.Names)
                .Where(name => name != Outcome.Name)
        )
        {
            // ADaM's own selectors stay even where today's rows do not need them: a later export will.
            var column = columns.Find(name);
            var isAdam = KnownColumns.First([name], "paramcd", "avisit", "anl01fl") is not null;
            var values = measured
                .OrderByDescending(rows => rows.Count)
                .SelectMany(rows => rows)
                .Select(column.Label)
                .Where(label => label != "")
                .Distinct(Labels.Comparer)
                .ToList();
            if (
                values.Count == 0
                || !(isAdam || measured.Exists(rows => rows.DistinctBy(column.Label, Labels.Comparer).Count() > 1))
            )
                continue;

            var value = values.Find(label => Labels.Same(label, "Y"))
                ?? (TakesFirst().IsMatch(name) ? values[0] : values[^1]);
            measured.ForEach(rows => rows.RemoveAll(row => !Labels.Same(column.Label(row), value)));
            where.Add((new RowFilter(name, value), values.FindAll(other => other != value)));
        }

        return where;
    }

    private void CheckLevels(ColumnProfile column)
    {
        if (
            column.Levels.Count < 2
            || (column.Levels.Count > Limits.Default.MaxStrata && (column == Arm || !column.IsNumeric))
        )
            throw columns.Table.Error(
                $"column {Phrases.Quote(column.Name)} has {Phrases.Count(column.Levels.Count, "value")}, "
                    + "so it cannot divide the patients"
            );

        // Levels go into the plan, so their code page must be beyond doubt.
        foreach (var row in columns.Table.Rows)
            column.Column.Label(row);
    }

    private static bool IsCategory(ColumnProfile column) =>
        column is { IsPerPatient: true, Levels.Count: <= MostLevels };

    private ColumnProfile Profile(string name) => new(columns.Find(name), patients);

    private ColumnProfile? Named(params string[] names) =>
        KnownColumns.First(unused.Select(column => column.Name), names) is { } name
            ? unused.Find(column => column.Name == name)
            : null;

    private ColumnProfile Take(ColumnProfile? column, string part, string option) =>
        column is not null && unused.Remove(column)
            ? column
            : throw columns.Table.Error($"no column looks like {part}; name one with {option}");

    [GeneratedRegex("^redcap_|_complete$|^(studyid|subjid|trtpn|trtan|trt01pn|trt01an)$", RegexOptions.IgnoreCase)]
    private static partial Regex Bookkeeping();

    [GeneratedRegex("arm|treat|trt|^rx|group|random|alloc", RegexOptions.IgnoreCase)]
    private static partial Regex ArmName();

    [GeneratedRegex("placebo|control|sham|usual care|standard", RegexOptions.IgnoreCase)]
    private static partial Regex ControlWord();

    [GeneratedRegex("placebo|control|sham|usual|standard|^(0|c|n|no|false|pbo|soc)$", RegexOptions.IgnoreCase)]
    private static partial Regex ControlName();

    [GeneratedRegex("outcome|change|chg|endpoint|response|result", RegexOptions.IgnoreCase)]
    private static partial Regex OutcomeName();

    [GeneratedRegex(
        "^(?<kind>sex|gender|age|region|race|country|site|clinic|cent(er|re)|strat(um|a)?|subgroup)"
            + "(_?(gr|group)[0-9]?|_.*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FactorName();

    [GeneratedRegex("^(?!.*birth).*date", RegexOptions.IgnoreCase)]
    private static partial Regex DateName();

    [GeneratedRegex("param|test|instance", RegexOptions.IgnoreCase)]
    private static partial Regex TakesFirst();
}
