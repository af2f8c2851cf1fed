using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>The column of arms and its control. Patients who were never randomised leave the source here.</summary>
internal sealed partial class ArmGuess
{
    public ArmGuess(DraftSource source, DraftHints hints)
    {
        var candidates = source.Free.Where(column => column.IsCategory).ToList();
        var found = source.Take(hints.Mapping.Arm is { } named ? source.Profile(named) : Guess(source, candidates));
        Name = found.Name;
        Others = [.. candidates.Select(column => column.Name).Where(name => name != Name && IsArmName(name))];
        NotRandomised = [.. found.Levels.Where(level => NeverRandomised().IsMatch(level))];

        var column = found.Column.Declaring(NotRandomised);
        source.LeaveOut(rows => rows.TrueForAll(row => column.MeansMissing(column.Peek(row).Text)));
        var arms = new ColumnProfile(column, source.Patients);
        source.CheckLevels(arms, arms.Levels.Count);
        Labels = FileLabels.OfLevels(arms, source);
        Control = hints.Control is { } control ? Find(control, arms, source) : GuessControl(arms, source);
        Treatments = [.. arms.Levels.Where(level => level != Control)];
        DoubtRareArms(arms, source);
    }

    public string Name { get; }

    /// <summary>Other columns that could be the arm.</summary>
    public IReadOnlyList<string> Others { get; }

    public string Control { get; }

    public IReadOnlyList<string> Treatments { get; }

    /// <summary>Values such as Screen Failure, which are no arm.</summary>
    public IReadOnlyList<string> NotRandomised { get; }

    public IReadOnlyDictionary<string, string> Labels { get; }

    public static bool IsArmName(string name) => ArmName().IsMatch(name) && !SubgroupGuess.IsFactorName(name);

    private static ColumnProfile Guess(DraftSource source, List<ColumnProfile> candidates)
    {
        var few = source.Free.Where(column => column.Levels.Count <= ColumnProfile.MostLevels);
        if (KnownColumns.Arm(few.Select(column => column.Name)) is { } usual)
            return source.Profile(usual);

        var best = candidates.MaxBy(column =>
            (
                column.Levels.Any(level => ControlRank(level) > 1),
                IsArmName(column.Name),
                !SubgroupGuess.IsFactorName(column.Name)
            )
        ) ?? throw source.NoColumnFor("the arm", "--arm");
        source.Doubts.Add(
            $"No column has an arm's usual name, so the draft takes {Phrases.Quote(best.Name)}; --arm names another."
        );
        return best;
    }

    /// <summary>A misspelt arm would become a treatment, and take its share of alpha.</summary>
    private static void DoubtRareArms(ColumnProfile arms, DraftSource source)
    {
        var largest = arms.Counts.Values.Max();
        foreach (var arm in arms.Levels.Where(level => 10 * arms.Counts[level] < largest))
            source.Doubts.Add(
                $"The arm {Phrases.Quote(arm)} has only {Phrases.Count(arms.Counts[arm], "patient")}. If it is "
                    + "misspelt, correct the file; if it is no arm, declare it with --missing "
                    + $"\"{Phrases.Plain(arms.Name)}={Phrases.Plain(arm)}\"."
            );
    }

    private static string Find(string control, ColumnProfile arms, DraftSource source) =>
        arms.Levels.FirstOrDefault(level => Monitoring.Labels.Same(level, control))
        ?? throw source.Columns.Table.Error(
            $"there is no arm {Phrases.Quote(control)}; {Phrases.Nearest(control, arms.Levels)}"
        );

    /// <summary>Of "Usual care" and "Drug and usual care", the shorter is the control.</summary>
    private string GuessControl(ColumnProfile arms, DraftSource source)
    {
        var best = arms
            .Levels.GroupBy(level => ControlRank(Labels.GetValueOrDefault(level, level)))
            .MaxBy(same => same.Key)!;
        var control = best.Key == 0 ? arms.Levels[0] : best.MinBy(level => level.Length)!;
        if (best.Key < 2 || best.Count() > 1)
            source.Doubts.Add(
                "The names of the arms do not settle which is the control, "
                    + $"and the draft takes {Phrases.Quote(control)}; "
                    + "--control names another."
            );
        return control;
    }

    private static int ControlRank(string arm)
    {
        if (Dummy().IsMatch(arm))
            return 3;
        if (Comparator().IsMatch(arm))
            return 2;
        return ControlCode().IsMatch(arm) ? 1 : 0;
    }

    [GeneratedRegex("(^|[^a-z])arms?($|[^a-z])|^(act)?arm|treat|trt|^rx|group|random|alloc", RegexOptions.IgnoreCase)]
    private static partial Regex ArmName();

    [GeneratedRegex("placebo|sham|vehicle|dummy|^pbo$", RegexOptions.IgnoreCase)]
    private static partial Regex Dummy();

    [GeneratedRegex(
        "control|usual|standard|routine|observation|watchful|surveillance|supportive|conventional|comparator|reference"
            + "|wait(ing)?.?list|untreated|no.(treatment|intervention|therapy)|^(ctrl|ctl|obs|soc|tau|bsc|uc|none)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Comparator();

    [GeneratedRegex("^(0([^0-9.].*)?|c|p|n|no|false)$", RegexOptions.IgnoreCase)]
    private static partial Regex ControlCode();

    [GeneratedRegex(
        "screen(ing)?.?fail|scrnfail|notassgn|(not.|non.?|un)(assigned|randomi[sz]ed)|ineligible",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NeverRandomised();
}
