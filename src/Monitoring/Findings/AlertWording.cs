namespace TrialMonitor.Monitoring;

/// <summary>The message of an alert. It is stored and verified, so the words for a given result never change.</summary>
internal sealed class AlertWording(Analysis analysis, ThresholdCheck check, int look)
{
    private const int MostPairsNamed = 3;

    private string Subject => $"effect of {analysis.Treatment} against {analysis.Control} on {analysis.Endpoint}";

    private string Factor => analysis.Subgroup;

    private string Comparison => $"p = {Figures.P(check.P)} against a level of {Figures.P(check.Level)}";

    private string EarlierAlert => $"the alert from threshold \"{check.Name}\" that the {Subject} differs by {Factor}";

    public string Of(AlertState state)
    {
        var news = state switch
        {
            AlertState.Firing => Firing(),
            AlertState.Cleared => Cleared(),
            AlertState.Unsupported => Unsupported(),
            _ => Reinstated(),
        };
        return check.Controlled ? news : $"{news} {Wording.NotControlled}";
    }

    private string Firing() =>
        $"The {Subject} appears to differ by {Factor}: look {look}, with {analysis.Patients} patients, "
        + $"crossed threshold \"{check.Name}\" ({Comparison}). {Evidence()}";

    private string Cleared() =>
        $"Look {look} clears {EarlierAlert}: p = {Figures.P(check.P)} is more than twice its level.";

    private string Unsupported()
    {
        var why = analysis.Status == AnalysisStatus.Tested ? Comparison : "it could not have been tested";
        return $"Corrected data no longer support {EarlierAlert}. With corrections and retractions applied, "
            + $"look {look} would not have crossed ({why}). The alert stays on record.";
    }

    private string Reinstated() =>
        $"The data again support {EarlierAlert}: look {look} crosses on the corrected data ({Comparison}). "
        + Evidence();

    private string Evidence()
    {
        var pairs = analysis.DrivingPairs.Take(MostPairsNamed).ToList();
        var text = $"In particular, {string.Join("; ", pairs.Select(Direction))}.";
        var effects = analysis
            .Strata.Where(stratum => pairs.Exists(pair => pair.First == stratum.Name || pair.Second == stratum.Name))
            .Select(Effect)
            .OfType<string>()
            .ToList();
        if (effects.Count > 0)
        {
            var measure = analysis.Measure.Name();
            text += $" The {measure}, with its unadjusted 95% interval, is {string.Join(", ", effects)}.";
        }

        if (analysis.Separated == true)
            text += " The separation between strata is complete.";
        return text;
    }

    private string Direction(PairResult pair) =>
        $"{Wording.Direction(pair, analysis.Scale, analysis.Better)} ({Wording.PairStatistic(pair)})";

    private string? Effect(StratumResult stratum) =>
        stratum.Estimate is { } estimate ? $"{Wording.Effect(estimate, analysis.Measure)} in {stratum.Name}" : null;
}
