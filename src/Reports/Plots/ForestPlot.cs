namespace TrialMonitor.Reports;

/// <summary>Each stratum's Hodges-Lehmann effect with its interval, and the pooled effect under them.</summary>
internal static class ForestPlot
{
    private static readonly Pen StratumPen = new(Pen.Blue, "none", "M-5-5h10v10h-10z");
    private static readonly Pen PooledPen = new(Pen.Ink, "none", Pen.Diamond);

    public static Html Of(Result result, Better? better)
    {
        var isRatio = result.Scale == Scale.Ratio;
        var estimates = result
            .Strata.Select(stratum => stratum.Shift)
            .Append(result.Overall?.Shift)
            .OfType<Estimate>()
            .ToList();
        var axis = AroundNoEffect(estimates, isRatio);
        var noEffect = axis.Percent(isRatio ? 1 : 0);
        var (shadeFrom, shadeTo) = better == Better.Lower ? (0, noEffect) : (noEffect, 100.0);
        Html ground = $"""
            {Html.If(better is not null,
                $"""<rect x="{shadeFrom:0.##}%" width="{shadeTo - shadeFrom:0.##}%" height="100%" fill="#eef6f1"/>""")}
            {StratumRows.Upright(noEffect, Pen.Grey)}
            """;
        var (left, right) = better switch
        {
            Better.Lower => ("Favours treatment", "Favours control"),
            Better.Higher => ("Favours control", "Favours treatment"),
            _ => ("Lower if treated", "Higher if treated"),
        };

        return $"""
            <figure class="rows">{StratumRows.Head(isRatio ? "Ratio (95% interval)" : "Shift (95% interval)")}
            {Html.Each(result.Strata, stratum =>
                Row(stratum.Name, stratum.Treated + stratum.Control, stratum.Shift, StratumPen)
            )}
            {Html.With(result.Overall, overall => Row("Overall", result.Patients, overall.Shift, PooledPen))}
            {StratumRows.Foot(
                axis,
                $"""<div class="sides"><span>← {left}</span><span>{right} →</span></div>"""
            )}</figure>
            """;

        Html Row(string name, int patients, Estimate? effect, Pen pen) =>
            StratumRows.Row(
                $"{name}<small>{Parts.Count(patients, "patient")}</small>",
                $"{ground}{Html.With(effect, known => Draw(known, axis, pen))}",
                $"{(effect is null ? "not estimated" : Figures.Interval(effect))}",
                pooled: pen == PooledPen
            );
    }

    private static Html Draw(Estimate effect, Axis axis, Pen pen) =>
        $"""
            <line x1="{axis.Percent(effect.Lower ?? effect.Value):0.##}%" x2="{axis.Percent(
                effect.Upper ?? effect.Value
            ):0.##}%"
             y1="50%" y2="50%" {pen.Stroke}/>
            {pen.Mark(axis.Percent(effect.Value), 50)}
            """;

    /// <summary>Leaves room on both sides of no effect, so that the words under each side are under that side.</summary>
    private static Axis AroundNoEffect(List<Estimate> estimates, bool isRatio)
    {
        var reach = estimates
            .SelectMany(e => new[] { e.Value, e.Lower, e.Upper })
            .OfType<double>()
            .Select(value => isRatio ? Math.Log(value) : value)
            .Where(double.IsFinite)
            .Append(0)
            .ToList();
        var below = -reach.Min() * 1.08;
        var above = reach.Max() * 1.08;
        double[] ends = [-Math.Max(below, above * 0.7), Math.Max(above, below * 0.7)];
        return Axis.Over(isRatio ? ends.Select(Math.Exp) : ends, isRatio);
    }
}
