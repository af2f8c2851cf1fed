namespace TrialMonitor.Reports;

/// <summary>Every cell's outcomes on one axis, from which a reader can judge whether their shapes are alike.</summary>
internal static class BoxPlots
{
    // Places among the quantiles, which step by 5%.
    private const int Low = 1;
    private const int LowerQuartile = 5;
    private const int Median = 10;
    private const int UpperQuartile = 15;
    private const int High = 19;

    private const string TreatedFill = "#8fb8de";
    private const string ControlFill = "#fff";

    public static Html Of(Result result, string treatment, string control)
    {
        var cells = result
            .Strata.SelectMany(stratum => new[] { stratum.TreatedOutcomes, stratum.ControlOutcomes })
            .OfType<CellSummary>();
        var isRatio = result.Scale == Scale.Ratio;
        var axis = Axis.Over(cells.SelectMany(cell => new[] { cell.Quantiles[Low], cell.Quantiles[High] }), isRatio);
        var grid = Html.Each(axis.Ticks, tick => StratumRows.Upright(axis.Percent(tick), Pen.Grid));
        var rows = Html.Each(result.Strata, stratum =>
            StratumRows.Row(
                $"{stratum.Name}",
                $"{grid}{Box(stratum.TreatedOutcomes, axis, -8, TreatedFill)}{Box(stratum.ControlOutcomes, axis, 8, ControlFill)}",
                $"{Moments("treated", stratum.TreatedOutcomes)}{Moments("control", stratum.ControlOutcomes)}"
            )
        );
        return $"""
            <figure class="rows">{StratumRows.Head("Mean (SD)")}{rows}{StratumRows.Foot(
                axis,
                Html.If(isRatio, $"Log scale")
            )}
            <ul class="legend"><li>{Key(TreatedFill)}Upper, filled: {treatment}</li>
            <li>{Key(ControlFill)}Lower, open: {control}</li></ul></figure>
            """;
    }

    /// <param name="y">Pixels below the middle of the row.</param>
    private static Html Box(CellSummary? cell, Axis axis, int y, string fill)
    {
        if (cell is null)
            return Html.Empty;
        var at = cell.Quantiles.Select(axis.Percent).ToList();
        return $"""
            <svg y="50%" overflow="visible"><line x1="{at[Low]:0.##}%" x2="{at[
                High
            ]:0.##}%" y1="{y}" y2="{y}" stroke="{Pen.Ink}"/>
            <rect x="{at[LowerQuartile]:0.##}%" width="{at[UpperQuartile] - at[LowerQuartile]:0.##}%" y="{y
                - 6}" height="12"
             fill="{fill}" stroke="{Pen.Ink}"/>
            <line x1="{at[Median]:0.##}%" x2="{at[Median]:0.##}%" y1="{y - 6}" y2="{y
                + 6}" stroke="{Pen.Ink}" stroke-width="3"/></svg>
            """;
    }

    private static Html Moments(string arm, CellSummary? cell) =>
        Html.With(cell, known => $"<small>{arm} {Figures.Number(known.Mean)} ({Figures.Number(known.Sd)})</small>");

    private static Html Key(string fill) =>
        $"""
            <svg width="22" height="12" aria-hidden="true"><rect x="1" y="1" width="20" height="10" fill="{fill}" stroke="{Pen.Ink}"/></svg>
            """;
}
