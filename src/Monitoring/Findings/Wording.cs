namespace TrialMonitor.Monitoring;

/// <summary>Results in plain words, the same in alerts, pages and the terminal.</summary>
internal static class Wording
{
    public const string NotControlled =
        "This is a watch light: its false alarms are not controlled over repeated looks.";

    public const string Descriptive =
        "Effects, intervals and pairwise p-values describe the data. They are not adjusted for repeated looks.";

    /// <summary>Which way an effect favours the treatment. A longer time to an event is a lower hazard.</summary>
    /// <param name="better">Which way the outcome is better.</param>
    public static Better? FavourableEffect(Scale scale, Better? better)
    {
        if (scale != Scale.Hazard || better is null)
            return better;
        return better == Better.Higher ? Better.Lower : Better.Higher;
    }

    /// <summary>
    /// Which of two strata has the larger effect, and whom that favours if the plan says which way is better.
    /// </summary>
    /// <param name="levelName">Gives a stratum's label.</param>
    public static string Direction(PairResult pair, Scale scale, Better? better, Func<string, string>? levelName = null)
    {
        var first = levelName?.Invoke(pair.First) ?? pair.First;
        var second = levelName?.Invoke(pair.Second) ?? pair.Second;
        if (pair.Lean == 0)
            return $"the effect is alike in {first} and {second}";
        var lower = pair.Lean > 0 ? first : second;
        var higher = pair.Lean > 0 ? second : first;
        var contrast = scale switch
        {
            Scale.Additive => "treated minus control",
            Scale.Ratio => "treated over control",
            _ => $"the {JsonFormat.Name(scale)} ratio",
        };
        return FavourableEffect(scale, better) switch
        {
            Better.Higher => $"the effect is more favourable in {higher} than in {lower}",
            Better.Lower => $"the effect is more favourable in {lower} than in {higher}",
            _ => $"{contrast} is higher in {higher} than in {lower}",
        };
    }

    /// <summary>The statistic that compares two strata, with its name.</summary>
    public static string PairStatistic(PairResult pair) =>
        pair.U is { } u ? $"U = {Figures.U(u)}" : $"z = {Figures.Number(Math.Abs(pair.Lean))}";

    /// <summary>Why a stratum is left out of a test.</summary>
    public static string TooFewPatients(TestSettings settings) =>
        $"an arm has fewer than {settings.MinPerCell} patients"
        + (settings.HasBlocks ? " in blocks that hold both arms" : "");

    /// <summary>"A", "A and B" or "A, B and C". A long list names its first few.</summary>
    /// <returns>Null for an empty list.</returns>
    public static string? List(IReadOnlyList<string> items)
    {
        const int MostNamed = 5;
        if (items.Count > MostNamed)
            items = [.. items.Take(MostNamed - 1), $"{items.Count - MostNamed + 1} others"];
        if (items.Count < 2)
            return items.Count == 0 ? null : items[0];
        return $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";
    }

    /// <summary>A number with its noun: "1 patient", "12 patients".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>As <see cref="Count"/>, with thousands set apart. Texts that release 1.0 recorded have none.</summary>
    public static string GroupedCount(long count, string noun) =>
        count == 1 ? $"1 {noun}" : $"{Grouped(count)} {noun}s";

    public static string Grouped(long count) => FormattableString.Invariant($"{count:N0}");

    /// <summary>An estimate with its interval. A difference of risks is in percentage points.</summary>
    public static string Effect(Estimate estimate, EffectMeasure measure)
    {
        if (measure != EffectMeasure.RiskDifference)
            return Figures.Interval(estimate);
        var points = new Estimate(100 * estimate.Value, 100 * estimate.Lower, 100 * estimate.Upper);
        return $"{Figures.Interval(points)} points";
    }

    public static string Of(CheckNote note) =>
        note switch
        {
            CheckNote.NoNewData => "no new data, so nothing spent",
            CheckNote.NothingToSpend => "nothing to spend yet",
            _ => "all alpha is spent",
        };

    public static string Of(Threshold threshold) =>
        threshold.Rule switch
        {
            Rule.Nominal => FormattableString.Invariant(
                $"nominal, alpha {threshold.Alpha} at every look; false alarms are not controlled"
            ),
            Rule.Anytime => FormattableString.Invariant(
                $"anytime-valid, alpha {threshold.Alpha}, effect size {threshold.EffectSize}"
            ),
            _ => FormattableString.Invariant($"{threshold.Function} spending, alpha {threshold.Alpha}")
                + (threshold.Gamma is { } gamma ? FormattableString.Invariant($", gamma {gamma}") : ""),
        };
}
