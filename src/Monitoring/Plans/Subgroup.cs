using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>A baseline factor, which divides the patients into strata by label or by cuts on a number.</summary>
internal sealed class Subgroup
{
    private readonly LabelIndex levels;

    private Subgroup(string name, IReadOnlyList<string> strata, IReadOnlyList<decimal> cuts, string? column)
    {
        Name = name;
        Strata = strata;
        Cuts = cuts;
        Column = column;
        levels = new LabelIndex(cuts.Count == 0 ? strata : []);
    }

    public string Name { get; }
    public IReadOnlyList<string> Strata { get; }

    /// <summary>Ascending upper bounds, each included in its stratum. Empty when the strata are levels.</summary>
    public IReadOnlyList<decimal> Cuts { get; }

    public string? Column { get; }

    public static Subgroup OfLevels(string name, IReadOnlyList<string> levels, string? column = null) =>
        new(name, levels, [], column);

    public static Subgroup OfCuts(string name, IReadOnlyList<decimal> cuts, string? column = null)
    {
        var bounds = cuts.Select(cut => cut.ToString(CultureInfo.InvariantCulture)).ToList();
        var between = bounds.Zip(bounds.Skip(1), (low, high) => $"({low},{high}]");
        return new(name, [$"<={bounds[0]}", .. between, $">{bounds[^1]}"], cuts, column);
    }

    /// <summary>A level that the plan lists is never missing: NA may be North America.</summary>
    public bool IsMissing(string? text) => Labels.IsMissing(text) && levels.Find(text) is null;

    /// <param name="problem">Why the value is unusable, to follow its name. It never quotes the value.</param>
    /// <returns>The index in <see cref="Strata"/>, or null if the value is missing or unusable.</returns>
    public int? Read(string? text, out string? problem)
    {
        var stratum = Cuts.Count == 0 ? levels.Find(text) : Band(text);
        problem = null;
        if (stratum is null && !IsMissing(text))
            problem = Cuts.Count == 0 ? "is not one of the plan's levels" : "is not a number";
        return stratum;
    }

    private int? Band(string? text)
    {
        if (!decimal.TryParse(text?.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            return null;
        var band = 0;
        while (band < Cuts.Count && value > Cuts[band])
            band++;
        return band;
    }
}
