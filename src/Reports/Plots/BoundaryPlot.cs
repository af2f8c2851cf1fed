namespace TrialMonitor.Reports;

/// <summary>One analysis's p-value over the looks, against one threshold's boundary.</summary>
internal static class BoundaryPlot
{
    private const double SmallestShown = 1e-18;

    public static Html Of(Standing standing, AnalysisKey key, string threshold)
    {
        var course = standing.Course(key, threshold);
        if (course is not [.., var (lastLook, last)])
            return Html.Empty;

        var levels = course
            .Where(step => step.Check.Level > 0)
            .Select(step => ((double)step.Look, step.Check.Level))
            .ToList();
        var crossings = course
            .Where((step, i) => step.Check.Crossed && (i == 0 || !course[i - 1].Check.Crossed))
            .ToList();
        List<Series> series =
        [
            new("Boundary", levels) { Style = SeriesStyle.Boundary, Pen = new(Pen.Red, "6 4", "") },
            new("p-value", [.. course.Select(Point)]) { Pen = Pen.Number(0) },
            new("Crossing", [.. crossings.Select(Point)])
            {
                Style = SeriesStyle.Markers,
                Pen = new(Pen.Red, "none", Pen.Diamond),
            },
        ];

        // Early levels can be far smaller than any p, and would flatten the rest, so they run off the foot of the plot.
        var least = course.Select(step => step.Check.P).Append(levels is [.., var (_, level)] ? level : 1).Min();
        var floor = Math.Pow(10, Math.Floor(Math.Log10(Math.Clamp(least / 2, SmallestShown, 1e-3))));
        var margin = (lastLook - course[0].Look) * 0.02;
        var chart = new LineChart(
            $"p-value by look against threshold {threshold}. At look {lastLook}, {Verdicts.Comparison(last)}.",
            "Look",
            "p-value (log scale)",
            [.. series.Where(one => one.Points.Count > 0)]
        )
        {
            X = Axis.Over([course[0].Look - margin, lastLook + margin], wholeTicks: true),
            Y = Axis.Over([floor, 1], log: true),
        };
        var rule = standing.Plan.Thresholds.FirstOrDefault(planned => Labels.Same(planned.Name, threshold));
        return $"""
            <figure><figcaption><h3>Threshold “{threshold}”</h3>
            {Html.With(rule, known => $"<small>{Wording.Of(known)}</small>")}</figcaption>
            {chart.ToHtml()}{Spent(last)}</figure>
            """;
    }

    private static (double X, double Y) Point((int Look, ThresholdCheck Check) step) => (step.Look, step.Check.P);

    private static Html Spent(ThresholdCheck check) =>
        check.AlphaSpent is { } spent
            ? $"""
                <div><small>Alpha spent: {Figures.P(spent)} of this analysis’s {Figures.P(check.Alpha)}</small>
                {Parts.Meter(spent / check.Alpha)}</div>
                """
            : Html.Empty;
}
