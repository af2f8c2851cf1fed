using System.Text.RegularExpressions;

namespace TrialMonitor.Tables;

/// <summary>A subgroup for a column: its levels, or a cut at its median, and its codes.</summary>
internal sealed partial class SubgroupGuess
{
    private const int MostGuessed = 3;
    private const int MostDecimalsInCut = 6;

    public SubgroupGuess(DraftSource source, ColumnProfile column)
    {
        Name = column.Name;
        Words = FileLabels.Of(column.Column, source);
        Missing = column.IsNumeric
            ? [.. CodeLikeNumbers.Among(column.Numbers), .. column.Texts]
            : [.. column.Levels.Where(MeansUnknown)];
        var levels = column.Levels.Except(Missing, Labels.Comparer).ToList();
        if (IsQuantity(column) && levels.Count > ColumnProfile.MostLevels)
        {
            var numbers = column.Numbers.Where(number => !Missing.Contains(number)).OrderBy(NumberText.Value).ToList();
            Cut = RoundedMedian(numbers);
            source.CheckLevels(column, levels: 2);
        }
        else
        {
            source.CheckLevels(column, levels.Count);
            Levels = InOrder(levels, column, source);
            LevelLabels = column.IsNumeric ? FileLabels.OfLevels(column, source) : FileLabels.WithoutCodes(levels);
        }

        if (Missing.Count > 0)
            source.Doubts.Add(
                $"The draft takes {Phrases.List(Missing.Select(Phrases.Quote))} in {Phrases.Quote(Name)} as missing."
            );
    }

    public string Name { get; }

    public FileLabels Words { get; }

    /// <summary>The median of a number with many values. Null if the strata are <see cref="Levels"/>.</summary>
    public string? Cut { get; }

    public IReadOnlyList<string> Levels { get; } = [];

    public IReadOnlyDictionary<string, string> LevelLabels { get; } = new Dictionary<string, string>();

    public IReadOnlyList<string> Missing { get; }

    public static bool IsFactorName(string name) => FactorName().IsMatch(name);

    public static bool MeansUnknown(string level) => Unknown().IsMatch(level);

    /// <summary>
    /// Up to three columns with the usual names of baseline factors, or else the first that could be one.
    /// </summary>
    /// <param name="columns">Those that could have been known at baseline.</param>
    /// <param name="arms">The number of arms, from which follows how large a stratum must be to join the looks.</param>
    public static List<ColumnProfile> Choose(DraftSource source, IEnumerable<ColumnProfile> columns, int arms)
    {
        var candidates = columns
            .Where(column => column.IsCategory || (column.IsPerPatient && IsQuantity(column)))
            .Where(column => !column.HasErrors && !ArmGuess.IsArmName(column.Name))
            .ToList();
        // In an early export every stratum is still small.
        var enough = arms * Schedule.DefaultMinPerCell;
        var large = candidates.FindAll(column => CanBeTested(column, enough));
        if (source.Patients.Count >= 5 * enough && large.Exists(column => IsFactorName(column.Name)))
            candidates = large;
        var usual = candidates
            .Where(column => IsFactorName(column.Name))
            .OrderBy(column => column.IsNumeric)
            .DistinctBy(column => FactorName().Match(column.Name).Groups["kind"].Value.ToLowerInvariant())
            .Take(MostGuessed)
            .ToList();
        if (usual.Count > 0)
            return usual;

        var first = candidates.Find(column => column.IsCategory)
            ?? candidates.FirstOrDefault()
            ?? throw source.NoColumnFor("a baseline factor", "--subgroup");
        source.Doubts.Add(
            $"No column has a baseline factor's usual name, so the draft takes {Phrases.Quote(first.Name)}. "
                + "It must have been fixed before randomisation; --subgroup names another."
        );
        return [first];
    }

    /// <summary>The numbers of sites are codes, which no cut divides.</summary>
    private static bool IsQuantity(ColumnProfile column) =>
        column.IsNumeric && !PlaceName().IsMatch(KnownColumns.Bare(column.Name));

    /// <summary>The median with the fewest decimals that move no more than one patient in twenty across it.</summary>
    private static string RoundedMedian(List<string> sorted)
    {
        var median = sorted[(sorted.Count - 1) / 2];
        var values = sorted.ConvertAll(NumberText.Value);
        var exact = NumberText.Value(median);
        for (var decimals = 0; decimals <= MostDecimalsInCut; decimals++)
        {
            var cut = Math.Round(exact, decimals);
            if (20 * values.Count(value => (value <= cut) != (value <= exact)) <= values.Count)
                return NumberText.Likeliest(Cell.Of(cut).Text)!;
        }

        return median;
    }

    /// <summary>Whether two strata or more have enough patients, and those hold most of the trial.</summary>
    private static bool CanBeTested(ColumnProfile column, int enough)
    {
        var large = column.Counts.Values.Where(patients => patients >= enough).ToList();
        return !column.IsCategory || (large.Count >= 2 && 2 * large.Sum() > column.Counts.Values.Sum());
    }

    /// <summary>By number, or by the code in ADaM's numeric twin, as AGEGR1N orders AGEGR1.</summary>
    private static List<string> InOrder(List<string> levels, ColumnProfile column, DraftSource source)
    {
        var codes = column.IsNumeric ? null : FileLabels.Pairs(column, column.Name + "N", source);
        return [.. levels.OrderBy(level => NumberOf(codes?.GetValueOrDefault(level) ?? level))];

        static double NumberOf(string text) => NumberText.Likeliest(text) is { } number ? NumberText.Value(number) : 0;
    }

    [GeneratedRegex(
        "^(?<kind>sex|gender|age|region|race|ethnic(ity)?|country|site|clinic|cent(er|re)|strat(um|a)?|subgroup"
            + @"|stage|ecog|biomarker)(_?(gr|group)?[0-9]?n?|[_ .(].*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FactorName();

    [GeneratedRegex("^(site|clinic|cent(er|re)|hospital|country|region)(id|no|nr|number|code)?$")]
    private static partial Regex PlaceName();

    [GeneratedRegex(
        @"^(unk|unknown|missing|n/a|ne|not (known|reported|recorded|done|evaluable|available)|\?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unknown();
}
