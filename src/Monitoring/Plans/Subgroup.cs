using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>A baseline factor, which divides the patients into strata by label or by cuts on a number.</summary>
internal sealed record Subgroup
{
    private readonly LabelIndex levels;

    private Subgroup(string name, IReadOnlyList<string> strata, IReadOnlyList<decimal> cuts)
    {
        Name = name;
        Strata = strata;
        Cuts = cuts;
        levels = new LabelIndex(cuts.Count == 0 ? strata : []);
    }

    public string Name { get; }
    public IReadOnlyList<string> Strata { get; }

    /// <summary>Ascending upper bounds, each included in its stratum. Empty when the strata are levels.</summary>
    public IReadOnlyList<decimal> Cuts { get; }

    public string? Column { get; init; }

    /// <summary>Codes that mean missing, beside those of <see cref="Labels.IsMissing"/>.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Levels that had other names under earlier plans.</summary>
    public IReadOnlyList<Rename> RenamedLevels
    {
        get;
        init
        {
            field = value;
            levels = new LabelIndex(Cuts.Count == 0 ? Strata : [], value);
        }
    } = [];

    /// <summary>Levels of earlier plans whose patients are meant to leave this factor's analyses.</summary>
    public IReadOnlyList<string> DroppedLevels { get; init; } = [];

    public string? Label { get; init; }

    /// <summary>The unit of the <see cref="Cuts"/>.</summary>
    public string? Unit { get; init; }

    /// <summary>The label of each of the <see cref="Strata"/>, where it has one.</summary>
    public IReadOnlyList<string?> LevelLabels { get; init; } = [];

    public static Subgroup OfLevels(
        string name,
        IReadOnlyList<string> levels,
        string? column = null,
        IReadOnlyList<string>? missing = null
    ) => new(name, levels, []) { Column = column, Missing = missing ?? [] };

    public static Subgroup OfCuts(
        string name,
        IReadOnlyList<decimal> cuts,
        string? column = null,
        IReadOnlyList<string>? missing = null
    )
    {
        var bounds = cuts.Select(Show).ToList();
        var between = bounds.Zip(bounds.Skip(1), (low, high) => $"({low},{high}]");
        string[] strata = [$"<={bounds[0]}", .. between, $">{bounds[^1]}"];
        return new Subgroup(name, strata, cuts) { Column = column, Missing = missing ?? [] };
    }

    /// <summary>A level that the plan lists is never missing: NA may be North America.</summary>
    public bool IsMissing(string? text) => (Labels.IsMissing(text) || IsMissingCode(text)) && levels.Find(text) is null;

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

    /// <summary>A stratum as people are shown it.</summary>
    public string LabelOf(string stratum)
    {
        if (Cuts.Count == 0)
            return (levels.Find(stratum) is { } level ? LevelLabels.ElementAtOrDefault(level) : null) ?? stratum;
        if (Unit is null || new LabelIndex(Strata).Find(stratum) is not { } band)
            return stratum;
        if (band == 0)
            return $"up to {Show(Cuts[0])} {Unit}";
        var upper = band < Cuts.Count ? $" to {Show(Cuts[band])}" : "";
        return $"over {Show(Cuts[band - 1])}{upper} {Unit}";
    }

    private static string Show(decimal cut) => cut.ToString(CultureInfo.InvariantCulture);

    private bool IsMissingCode(string? text) => Missing.Count > 0 && Missing.Contains(text ?? "", Labels.Comparer);

    private int? Band(string? text)
    {
        var number = text?.Replace('−', '-');
        if (
            IsMissingCode(text)
            || !decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        )
            return null;
        var band = 0;
        while (band < Cuts.Count && value > Cuts[band])
            band++;
        return band;
    }
}
