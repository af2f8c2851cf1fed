namespace TrialMonitor.Reports;

/// <summary>One test's result, with what is needed to put it in words.</summary>
public sealed class ResultView
{
    private readonly Comparison compared;
    private readonly DisplayNames names;

    internal ResultView(Result result, Comparison compared, DisplayNames names)
    {
        Result = result;
        this.compared = compared;
        this.names = names;
    }

    internal Result Result { get; }

    /// <summary>Null for a single test on a table.</summary>
    internal Analysis? Analysis => Result as Analysis;

    internal string Endpoint => names.Endpoint(compared.Outcome);
    internal string? Unit => names.Unit(compared.Outcome);
    internal string Factor => names.Subgroup(compared.Subgroup);
    internal string Treatment => names.ArmInProse(compared.Treatment);
    internal string Control => names.ArmInProse(compared.Control);

    /// <summary>Which way an effect favours the treatment, if the plan says.</summary>
    internal Better? Favourable => Wording.FavourableEffect(Result.Scale, Analysis?.Better);

    /// <summary>Whether each patient either had an event or did not.</summary>
    internal bool CountsEvents => Result.Strata.Any(stratum => stratum.TreatedEvents is not null);

    /// <summary>What counts as the event, for an outcome of two values.</summary>
    internal string EventValue =>
        Result.Categories is [_, var higher] ? $"the outcome “{NameOf(higher)}”" : "the higher of the two outcomes";

    internal static ResultView Of(Analysis analysis, DisplayNames names) =>
        new(
            analysis,
            new Comparison(analysis.Endpoint, analysis.Subgroup, analysis.Treatment, analysis.Control),
            names
        );

    internal static string NameOf(Category category) =>
        category.Label ?? FormattableString.Invariant($"{category.Value}");

    internal string Level(string stratum) => names.Level(compared.Subgroup, stratum);

    /// <summary>Which of two subgroups has the larger effect, as part of a sentence.</summary>
    internal string Direction(PairResult pair) =>
        Wording.Direction(pair, Result.Scale, Analysis?.Better, level => names.LevelInProse(compared.Subgroup, level));
}
