namespace TrialMonitor.Reports;

/// <summary>The axis of a forest plot. It holds no effect and every estimate, and ratios lie on a log scale.</summary>
internal static class EffectAxis
{
    /// <summary>How far past the estimates an interval is drawn, in half-widths of a typical interval.</summary>
    private const double LongestReach = 3;

    /// <summary>The shorter side of no effect, as a share of the longer. The words under it need the room.</summary>
    private const double ShortestSide = 0.55;

    private const double Margin = 1.08;

    private static readonly double[] NarrowRatios = [0.3, 0.5, 0.7, 1, 1.5, 2, 3];
    private static readonly double[] Doublings = [0.06, 0.12, 0.25, 0.5, 1, 2, 4, 8, 16];

    public static Axis For(IReadOnlyList<Estimate> effects, bool isRatio)
    {
        var placed = effects.Select(effect => isRatio ? Logarithm(effect) : effect).Where(IsFinite).ToList();
        var estimates = placed.Select(effect => effect.Value).Append(0).ToList();
        var limits = placed.SelectMany(EffectFormat.Numbers).Append(0).ToList();

        // One small subgroup's interval would squeeze all the others, so it runs off the plot.
        var reach = LongestReach * TypicalHalfWidth(placed);
        var below = -Math.Max(limits.Min(), estimates.Min() - reach) * Margin;
        var above = Math.Min(limits.Max(), estimates.Max() + reach) * Margin;
        if (below == 0 && above == 0)
            below = above = 1;

        var min = -Math.Max(below, above * ShortestSide);
        var max = Math.Max(above, below * ShortestSide);
        return isRatio ? OverRatios(Math.Exp(min), Math.Exp(max)) : Axis.Over([min, max]);
    }

    private static Axis OverRatios(double min, double max)
    {
        var ticks = (max / min) switch
        {
            <= 2.2 => Axis.Over([min, max]).Ticks,
            <= 7 => NarrowRatios,
            <= 70 => Doublings,
            _ => Axis.Over([min, max], log: true).Ticks,
        };
        return new Axis(min, max, Log: true, [.. ticks.Where(tick => tick >= min && tick <= max)]);
    }

    private static double TypicalHalfWidth(List<Estimate> effects)
    {
        var widths = effects.Select(effect => effect.Upper - effect.Lower).OfType<double>().Where(width => width > 0);
        var ascending = widths.Order().ToList();
        return ascending.Count == 0 ? 0 : ascending[(ascending.Count - 1) / 2] / 2;
    }

    private static bool IsFinite(Estimate effect) => EffectFormat.Numbers(effect).All(double.IsFinite);

    private static Estimate Logarithm(Estimate ratio) =>
        new(Math.Log(ratio.Value), Logarithm(ratio.Lower), Logarithm(ratio.Upper));

    private static double? Logarithm(double? limit) => limit is { } known ? Math.Log(known) : null;
}
