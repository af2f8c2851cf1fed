namespace TrialMonitor.Monitoring;

/// <summary>The message of an alert. It is stored and verified, so the words for a given result never change.</summary>
internal sealed class AlertWording(
    Analysis analysis,
    ThresholdCheck check,
    int look,
    DisplayNames names,
    RulesVersion rules
)
{
    private const int MostPairsNamed = 3;

    private string Subject =>
        $"effect of {Arm(analysis.Treatment)} against {Arm(analysis.Control)} "
        + $"on {names.Endpoint(analysis.Endpoint)}";

    private string Factor => names.Subgroup(analysis.Subgroup);

    private string Size =>
        analysis.Events is { } events
            ? $"{analysis.Patients} patients and {Wording.Count(events, "event")}"
            : $"{analysis.Patients} patients";

    private string Comparison => $"p = {Figures.P(check.P)} against a level of {Figures.P(check.Level)}";

    private string EarlierAlert => $"the alert from threshold \"{check.Name}\" that the {Subject} differs by {Factor}";

    public string Of(AlertState state)
    {
        var news = state switch
        {
            AlertState.Firing => Firing(),
            AlertState.Cleared => Cleared(),
            AlertState.Unsupported => Unsupported(),
            AlertState.Voided => Voided(),
            _ => Reinstated(),
        };
        return check.Controlled ? news : $"{news} {Wording.NotControlled}";
    }

    private string Firing() =>
        $"The {Subject} appears to differ by {Factor}: look {look}, with {Size}, "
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

    private string Voided() =>
        $"The statistician has voided look {look}, which withdraws {EarlierAlert}. The alert stays on record.";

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
            var unit = analysis.Measure == EffectMeasure.MedianShift ? names.Unit(analysis.Endpoint) : null;
            var measure = analysis.Measure.Name() + (unit is null ? "" : $" in {unit}");
            text += $" The {measure}, with its unadjusted 95% interval, is {string.Join(", ", effects)}.";
        }

        if (analysis.Separated == true)
            text += " The separation between strata is complete.";
        return text;
    }

    private string Direction(PairResult pair) =>
        $"{Wording.Direction(pair, analysis.Scale, analysis.Better, Level)} ({Wording.PairStatistic(pair)})";

    private string Arm(string name) => rules == RulesVersion.First ? name : names.ArmInProse(name);

    private string Level(string stratum) =>
        rules == RulesVersion.First ? stratum : names.LevelInProse(analysis.Subgroup, stratum);

    private string? Effect(StratumResult stratum)
    {
        var place = $"in {Level(stratum.Name)}";
        if (stratum.TreatedEvents is { } treated && stratum.ControlEvents is { } control)
            place += $" (events in {treated} of {stratum.Treated} treated and {control} of {stratum.Control} controls)";
        if (stratum.Estimate is { } estimate)
            return $"{Wording.Effect(estimate, analysis.Measure)} {place}";
        return stratum.NoEffect is null ? null : $"without an estimate {place}, where {stratum.NoEffect}";
    }
}
