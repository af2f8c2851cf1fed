namespace TrialMonitor.Reports;

/// <summary>One test in detail. The dashboard, the closed report and the report of <c>test</c> all show these.</summary>
internal static class ResultSections
{
    /// <summary>An analysis at a look, with its course up to that look.</summary>
    public static Html Of(Standing standing, Analysis analysis)
    {
        var plots = Html.Each(analysis.Thresholds ?? [], check => BoundaryPlot.Of(standing, analysis.Key, check.Name));
        var course = Parts.Card(
            "Evidence over the looks",
            $"""
            <div class="panels">{plots}</div>{Checks(standing, analysis)}
            {Parts.Note(
                "A threshold is crossed when the p-value falls to its boundary. Each rule has its own p-value."
            )}
            """
        );
        return $"""
            {Html.If(analysis.Thresholds is [_, ..], course)}
            {Of(analysis, analysis.Treatment, analysis.Control, analysis.Better)}
            """;
    }

    public static Html Of(Result result, string treatment, string control, Better? better)
    {
        if (result.Status != AnalysisStatus.Tested)
            return $"{Parts.Banner(Tone.Neutral, "Not tested", $"<p>{result.Reason}</p>")}{Cells(result)}";
        var distributions = Parts.Card(
            "Outcomes by arm and stratum",
            $"""
            {BoxPlots.Of(result, treatment, control)}
            <p class="note">A box holds the middle half of the outcomes, the thick line is their median, and whiskers reach the 5th and
            95th percentiles. The test compares effects if the boxes have one shape throughout (case A), one shape in each arm (case B),
            or one shape in each stratum (case C).</p>
            """
        );
        return $"""
            <div class="columns">{Effects(result, better)}{distributions}</div>
            {Parts.Card("Strata compared in pairs", PairMatrix.Of(result, better))}
            {Cells(result)}{Statistics(result)}
            """;
    }

    public static Html Effects(Result result, Better? better) =>
        Parts.Card(
            "Treatment effect in each stratum",
            $"""
            {ForestPlot.Of(result, better)}
            <p class="note">The median of treated {(
                result.Scale == Scale.Ratio ? "over" : "minus"
            )} control (Hodges-Lehmann).
            {Wording.Descriptive}</p>
            """
        );

    private static Html Checks(Standing standing, Analysis analysis) =>
        Parts.Table(
            analysis.Thresholds ?? [],
            new("Threshold", check => $"{check.Name}"),
            new("At this look", check => Verdicts.Badge(Verdicts.ToneOf(check))),
            new("First crossed", check =>
                standing.Course(analysis.Key, check.Name).Find(step => step.Check.Crossed).Look is > 0 and var at
                    ? (Html)$"look {at}"
                    : $"never"
            ),
            new("False alarms", check => $"{(check.Controlled ? "controlled" : "not controlled")}"),
            new("p", check => $"{Figures.P(check.P)}", Numeric: true),
            new("Level", AnswerSections.Level, Numeric: true)
        );

    private static Html Cells(Result result)
    {
        var analysis = result as Analysis;
        var followUp = (analysis?.FollowUp ?? []).ToDictionary(stratum => stratum.Stratum);
        var rows = result.Strata.Concat(
            result.LeftOut.Select(cells => new StratumResult(cells.Name, cells.Treated, cells.Control))
        );
        List<Column<StratumResult>> columns =
        [
            new("Stratum", row =>
                $"{row.Name}{Html.If(result.LeftOut.Any(cells => cells.Name == row.Name), $"<small>left out</small>")}"
            ),
            new("Treated", row => $"{row.Treated:N0}", Numeric: true),
            new("Control", row => $"{row.Control:N0}", Numeric: true),
        ];
        if (analysis is not null)
        {
            columns.Add(ByArm("Pending", stratum => $"{stratum.TreatedPending:N0} / {stratum.ControlPending:N0}"));
            columns.Add(ByArm("Missing", stratum => $"{stratum.TreatedMissing:N0} / {stratum.ControlMissing:N0}"));
        }

        if (result.Status == AnalysisStatus.Tested)
        {
            columns.Add(
                new(
                    result.Scale == Scale.Ratio ? "Ratio of geometric means" : "Difference of means",
                    row => Html.With(row.MeanDifference, mean => $"{Figures.Interval(mean)}"),
                    Numeric: true
                )
            );
        }

        return Parts.Card(
            "Patients with an outcome",
            $"""
            {Parts.Table(rows, [.. columns])}
            {Html.If(analysis is not null,
                Parts.Note("Pending and missing outcomes are given as treated / control. Pending ones may still come."))}
            {Html.If(result.LeftOut.Count > 0, Parts.Note("A stratum is left out of the test while either arm has too few patients."))}
            {(analysis is { WithoutBaseline: > 0 and var count }
                ? Parts.Note($"Also left out: {Parts.Count(count, "patient")} with an outcome but no value for {analysis.Subgroup}.")
                : null)}
            """
        );

        Column<StratumResult> ByArm(string heading, Func<FollowUp, Html> counts) =>
            new(heading, row => Html.With(followUp.GetValueOrDefault(row.Name), counts), Numeric: true);
    }

    private static string? Say<T>(T? test, Func<T, string> words)
        where T : class => test is null ? null : words(test);

    private static Html Statistics(Result result) =>
        Parts.Card(
            "Test statistics",
            $"""
        {Parts.Facts(
            ("Dai and Stern’s test", result is { Uh: { } uh, P: { } p } ? $"Uh = {Figures.Number(uh)}, p = {Figures.P(p)}" : null),
            ("Corrected for small samples", result.PSmallSample is { } small ? $"p = {Figures.P(small)}" : null),
            ("Complete separation", result.Separated == true ? "Yes, so the p-values are Hoeffding’s upper bound" : null),
            ("Max statistic", result.MaxStatistic is { } max ? Figures.Number(max) : null),
            ("By simulation",
                Say(result.Simulated, drawn => $"p = {Figures.P(drawn.P)}; for the max statistic, {Figures.P(drawn.PMax)}")),
            ("Equal mean differences (Gail and Simon)", Say(result.Lrt, lrt => $"H = {Figures.Number(lrt.H)}, p = {Figures.P(lrt.P)}")),
            ("Does the effect change sign?", Say(result.Qualitative, sign => $"Q = {Figures.Number(sign.Q)}, p = {Figures.P(sign.P)}")),
            ("Overall effect (Mann-Whitney)", Say(result.Overall, all => $"{Figures.U(all.MannWhitney)}, p = {Figures.P(all.P)}")))}
        {Parts.Note("None of these is adjusted for repeated looks.")}
        """
        );
}
