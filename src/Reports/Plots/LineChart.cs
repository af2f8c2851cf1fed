namespace TrialMonitor.Reports;

/// <summary>Lines against two axes, for a page or as a file of its own.</summary>
internal sealed record LineChart(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    private const int Height = 220;
    private const int MostMarkers = 40;

    /// <summary>By default a linear axis that holds every point.</summary>
    public Axis? X { get; init; }

    /// <summary>By default a linear axis that holds every point and zero.</summary>
    public Axis? Y { get; init; }

    /// <summary>The plot and its legend. <see cref="Title"/> is what a screen reader says of it.</summary>
    public Html ToHtml() =>
        $"""
            <div class="chart"><svg class="plot" height="{Height}" role="img" aria-label="{Title}">{Plot()}</svg></div>
            <ul class="legend">{Html.Each(Inked, series =>
                $"<li>{Key(series.Series, series.Pen)}{series.Series.Name}</li>"
            )}</ul>
            """;

    /// <summary>The text of an .svg file.</summary>
    public string ToSvg()
    {
        const int Width = 640;
        const int Left = 64;
        const int Top = 64;
        const int LegendTop = Top + Height + 52;
        const int LegendLine = 20;
        var height = LegendTop + LegendLine * Series.Count + 8;
        var legend = Html.Each(Inked.Index(), entry => $"""
                <g transform="translate({Left} {LegendTop
                    + LegendLine * entry.Index})">{Key(entry.Item.Series, entry.Item.Pen)}
                <text x="38" y="11">{entry.Item.Series.Name}</text></g>
                """);
        Html file = $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" role="img"
             font-family="system-ui, sans-serif" font-size="12" fill="{Pen.Ink}"><title>{Title}</title>
            <rect width="100%" height="100%" fill="#fff"/><text x="16" y="26" font-size="15" font-weight="600">{Title}</text>
            <svg x="{Left}" y="{Top}" width="{Width - Left - 28}" height="{Height}" overflow="visible">{Plot()}</svg>
            {legend}</svg>

            """;
        return file.ToString();
    }

    private IEnumerable<(Series Series, Pen Pen)> Inked =>
        Series.Select((series, i) => (series, series.Pen ?? Pen.Number(i)));

    private Html Plot()
    {
        var points = Series.SelectMany(series => series.Points).ToList();
        var x = X ?? Axis.Over(points.Select(point => point.X));
        var y = Y ?? Axis.Over(points.Select(point => point.Y * 1.05).Append(0));
        var yTicks = Html.Each(y.Ticks, tick => $"""
                <line x2="100%" y1="{100
                    - y.Percent(tick):0.##}%" y2="{100 - y.Percent(tick):0.##}%" stroke="{Pen.Grid}"/>
                <text x="-8" y="{100 - y.Percent(tick):0.##}%" dy="4" text-anchor="end">{Axis.Label(tick)}</text>
                """);
        var xTicks = Html.Each(x.Ticks, tick => $"""
                <line x1="{x.Percent(
                    tick
                ):0.##}%" x2="{x.Percent(tick):0.##}%" y1="{Height}" y2="{Height + 4}" stroke="{Pen.Grey}"/>
                <text x="{x.Percent(tick):0.##}%" y="{Height + 18}" text-anchor="middle">{Axis.Label(tick)}</text>
                """);
        return $"""
            <g fill="{Pen.Grey}">{yTicks}{xTicks}<line x2="100%" y1="100%" y2="100%" stroke="{Pen.Grey}"/>
            <text x="-40" y="-14">{YLabel}</text><text x="50%" y="{Height
                + 36}" text-anchor="middle">{XLabel}</text></g>
            {Html.Each(Inked, series => Draw(series.Series, series.Pen, x, y))}
            """;
    }

    private static Html Draw(Series series, Pen pen, Axis x, Axis y)
    {
        var points = series.Points.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)).ToList();
        if (points.Count == 0)
            return Html.Empty;
        var marks = Html.Each(
            points.Count <= MostMarkers || series.Style == SeriesStyle.Markers ? points : points[^1..],
            point => pen.Mark(x.Percent(point.X), 100 - y.Percent(point.Y))
        );
        if (series.Style == SeriesStyle.Markers)
            return marks;

        // The inner svg stretches to the plot, and clips a line that leaves it.
        var isBoundary = series.Style == SeriesStyle.Boundary;
        var path = isBoundary && points is [var only] ? [(x.Min, only.Y), (x.Max, only.Y)] : points;
        var line = Html.Each(path, point =>
            $"{x.Percent(point.X):0.##},{100 - (isBoundary ? y.Unbounded(point.Y) : y.Percent(point.Y)):0.##} "
        );
        var floor = Math.Max(100, path.Max(point => 100 - y.Unbounded(point.Y)));
        Html shade = $"""
            <polygon points="{line}{x.Percent(path[^1].X):0.##},{floor:0} {x.Percent(path[0].X):0.##},{floor:0}"
             fill="{pen.Colour}" opacity=".08"/>
            """;
        return $"""
            <svg viewBox="0 0 100 100" preserveAspectRatio="none" overflow="{(isBoundary ? "hidden" : "visible")}">
            {Html.If(isBoundary, shade)}
            <polyline points="{line}" {pen.Stroke}vector-effect="non-scaling-stroke"/></svg>{Html.If(
                !isBoundary,
                marks
            )}
            {Html.Each(series.Points.Zip(series.Margins), ErrorBar)}
            """;

        Html ErrorBar(((double X, double Y) Point, double Margin) bar) =>
            $"""
                <line x1="{x.Percent(bar.Point.X):0.##}%" x2="{x.Percent(bar.Point.X):0.##}%" stroke="{pen.Colour}"
                 y1="{100 - y.Percent(bar.Point.Y - bar.Margin):0.##}%" y2="{100
                    - y.Percent(bar.Point.Y + bar.Margin):0.##}%"/>
                """;
    }

    private static Html Key(Series series, Pen pen) =>
        $"""
            <svg width="30" height="14" aria-hidden="true">
            {Html.If(series.Style != SeriesStyle.Markers, $"""<line x2="30" y1="7" y2="7" {pen.Stroke}/>""")}
            {Html.If(series.Style != SeriesStyle.Boundary, pen.Mark(50, 50))}</svg>
            """;
}
