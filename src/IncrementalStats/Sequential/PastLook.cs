namespace IncrementalStats;

/// <summary>A look that had a level.</summary>
internal sealed class PastLook(NullLook look, double cumulativeAlpha, double level)
{
    private double? _cutOff;

    public NullLook Look => look;

    public double CumulativeAlpha => cumulativeAlpha;

    public double Level => level;

    /// <summary>
    /// The statistic that would have crossed. It comes from the level alone, so a restored look has the same one.
    /// </summary>
    public double CutOff => _cutOff ??= look.Distribution().Quantile(level);
}
