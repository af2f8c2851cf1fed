namespace TrialMonitor.Monitoring;

/// <summary>Results in plain words, the same in alerts, pages and the terminal.</summary>
internal static class Wording
{
    public const string NotControlled =
        "This is a watch light: its false alarms are not controlled over repeated looks.";

    public const string Descriptive =
        "Effects, intervals and pairwise p-values describe the data. They are not adjusted for repeated looks.";

    private const int MostPairsNamed = 3;

    /// <summary>Which of two strata has the larger effect, and whom that favours if the plan says which way is better.</summary>
    public static string Direction(PairResult pair, Scale scale, Better? better)
    {
        if (pair.U == 0.5)
            return $"the effect is alike in {pair.First} and {pair.Second}";
        var (lower, higher) = pair.U > 0.5 ? (pair.First, pair.Second) : (pair.Second, pair.First);
        return better switch
        {
            Better.Higher => $"the effect is more favourable in {higher} than in {lower}",
            Better.Lower => $"the effect is more favourable in {lower} than in {higher}",
            _ => $"treated {(scale == Scale.Ratio ? "over" : "minus")} control is higher in {higher} than in {lower}",
        };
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

    public static string Of(AlertState state, Analysis analysis, ThresholdCheck check, int look)
    {
        var subject = $"effect of {analysis.Treatment} against {analysis.Control} on {analysis.Endpoint}";
        var comparison = $"p = {Figures.P(check.P)} against a level of {Figures.P(check.Level)}";
        var earlier = $"the alert from threshold \"{check.Name}\" that the {subject} differs by {analysis.Subgroup}";
        var news = state switch
        {
            AlertState.Firing =>
                $"The {subject} appears to differ by {analysis.Subgroup}: look {look}, with {analysis.Patients} patients, "
                    + $"crossed threshold \"{check.Name}\" ({comparison}). {Evidence(analysis)}",
            AlertState.Cleared =>
                $"Look {look} clears {earlier}: p = {Figures.P(check.P)} is more than twice its level.",
            AlertState.Unsupported =>
                $"Corrected data no longer support {earlier}. With corrections and retractions applied, look {look} would not have crossed "
                    + $"({(analysis.Status == AnalysisStatus.Tested ? comparison : "it could not have been tested")}). "
                    + "The alert stays on record.",
            _ =>
                $"The data again support {earlier}: look {look} crosses on the corrected data ({comparison}). {Evidence(analysis)}",
        };
        return check.Controlled ? news : $"{news} {NotControlled}";
    }

    private static string Evidence(Analysis analysis)
    {
        var pairs = analysis.DrivingPairs.Take(MostPairsNamed).ToList();
        var directions = pairs.Select(pair =>
            $"{Direction(pair, analysis.Scale, analysis.Better)} (U = {Figures.U(pair.U)})"
        );
        var shifts = analysis
            .Strata.Where(stratum => pairs.Any(pair => pair.First == stratum.Name || pair.Second == stratum.Name))
            .Select(stratum => stratum.Shift is { } shift ? $"{Figures.Interval(shift)} in {stratum.Name}" : null)
            .OfType<string>()
            .ToList();
        var measure = analysis.Scale == Scale.Ratio ? "ratio" : "shift";
        return $"In particular, {string.Join("; ", directions)}."
            + (
                shifts.Count == 0
                    ? ""
                    : $" The median {measure}, with its unadjusted 95% interval, is {string.Join(", ", shifts)}."
            )
            + (analysis.Separated == true ? " The separation between strata is complete." : "");
    }
}
