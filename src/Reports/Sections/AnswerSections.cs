namespace TrialMonitor.Reports;

/// <summary>What a board member reads first: whether anything is crossed, how close the nearest analysis is, and on what data.</summary>
internal static class AnswerSections
{
    private const int MostAlertsNamed = 3;

    public static Html Answer(Standing standing, Links links)
    {
        var (tone, headline) = Headline(standing);
        var tested = standing.Analyses.Count(one => one.Analysis.Status == AnalysisStatus.Tested);
        var crossed = standing.InForce.DistinctBy(alert => alert.Analysis.Key).ToList();
        var unsupported = standing.Alerts.Count(alert =>
            alert.State == AlertState.Firing && standing.LastNewsOf(alert) == AlertState.Unsupported
        );
        var untested = standing.Analyses.Count - tested;
        var exhausted = standing.Analyses.Count(one =>
            one.Analysis.Thresholds?.Any(check => check.Note == CheckNote.AlphaExhausted) == true
        );
        var summary =
            standing.Latest.Count == 0 ? "Results will appear after the first look."
            : tested == 0 ? standing.Analyses[0].Analysis.Reason
            : crossed.Count > 0 ? null
            : $"{Parts.Count(tested, "analysis was", "analyses were")} tested. This does not show that the effects are equal.";
        return Parts.Banner(
            tone,
            headline,
            $"""
            {Html.With(summary, text => $"<p>{text}</p>")}
            {Html.Each(crossed.Take(MostAlertsNamed), alert => Crossing(alert, links))}
            {Html.If(crossed.Count > MostAlertsNamed,
                $"<p>{Parts.Count(crossed.Count, "analysis", "analyses")} have an alert in all.</p>")}
            {Html.If(unsupported > 0, $"<p>Corrected data no longer support {Parts.Count(unsupported, "earlier alert")}.</p>")}
            {Html.If(tested > 0 && untested > 0, $"<p>{Parts.Count(untested, "analysis", "analyses")} could not be tested.</p>")}
            {Html.If(exhausted > 0 && !standing.Accrual.Closed,
                $"<p>{Parts.Count(exhausted, "analysis has", "analyses have")} no alpha left to spend.</p>")}
            """
        );
    }

    public static (Tone Tone, string Text) Headline(Standing standing) =>
        standing switch
        {
            { InForce: [{ Controlled: true }, ..] } => (Tone.Crossed, "A threshold has been crossed"),
            { InForce: [_, ..] } => (Tone.Watch, "A watch light is on"),
            { Analyses: [] } => (Tone.Neutral, "No look has been taken yet"),
            { Analyses: [{ Tone: Tone.Neutral }, ..] } => (Tone.Neutral, "No analysis could be tested"),
            _ => (Tone.Clear, "No threshold is crossed"),
        };

    public static Html NearestTile(Standing standing, Links links)
    {
        if (standing.Analyses is not [{ Nearest: { } check } first, ..])
            return Parts.Tile("Nearest analysis", "None yet", Parts.Note("No analysis has been tested."));
        var distance = Standing.Distance(check);
        var gap = check.Note is { } note
            ? $"Threshold “{check.Name}”: {Wording.Of(note)}."
            : $"{(distance <= 1 ? "Past" : distance > 1000 ? "Far above" : Figures.Number(Math.Round(distance, 2)) + " times")} "
                + $"the level of “{check.Name}”, {Figures.P(check.Level)}, at look {first.NearestAt}.";
        return Parts.Tile(
            first.Tone == Tone.Crossed ? "Strongest signal" : "Nearest analysis",
            $"p = {Figures.P(check.P)}",
            $"""<p class="note">{links.To(first.Analysis.Key)}</p>{Parts.Note(gap)}"""
        );
    }

    public static Html Analyses(IEnumerable<AnalysisStanding> analyses, Links links) =>
        Parts.Table(
            analyses,
            new("Analysis", one => links.To(one.Analysis.Key)),
            new("Status", one =>
                $"{Verdicts.Badge(one.Tone)}{Html.With(one.Analysis.Reason, reason => $"<small>{reason}</small>")}"
            ),
            new("Look", one => $"{one.NearestAt}", Numeric: true),
            new("Patients", one => $"{one.Analysis.Patients:N0}", Numeric: true),
            new("Threshold", one => $"{one.Nearest?.Name}"),
            new("p", one => Html.With(one.Nearest, check => $"{Figures.P(check.P)}"), Numeric: true),
            new("Level", one => Html.With(one.Nearest, Level), Numeric: true)
        );

    public static Html Level(ThresholdCheck check) =>
        check.Note is { } note ? (Html)$"<small>{Wording.Of(note)}</small>" : $"{Figures.P(check.Level)}";

    private static Html Crossing(Alert alert, Links links)
    {
        var analysis = alert.Analysis;
        var direction = analysis.DrivingPairs is [var pair, ..]
            ? $": {Wording.Direction(pair, analysis.Scale, analysis.Better)}"
            : "";
        return $"""
            <p><strong>The effect of {alert.Treatment} on {alert.Endpoint}
            {(alert.Controlled ? "appears to differ" : "may differ")} by {alert.Subgroup}.</strong>
            It crossed “{alert.Threshold}” at look {alert.Look}{direction}. {(
                alert.Controlled ? "" : Wording.NotControlled
            )}
            {Html.With(links.Alert(alert), address => Links.Link(address, "Read the alert"))}</p>
            """;
    }
}
