namespace IncrementalStats;

/// <summary>A look that had a level.</summary>
internal sealed class PastLook(NullLook look, double cumulativeAlpha, double level)
{
    private double? _cutOff;

    public NullStratum[] Strata => look.Strata;

    public double CumulativeAlpha => cumulativeAlpha;

    /// <summary>
    /// The statistic that would have crossed. It comes from the level alone, so a restored look has the same one.
    /// </summary>
    public double CutOff => _cutOff ??= new WeightedChiSquare(look.PrincipalAxes().Weights).Quantile(level);
}
