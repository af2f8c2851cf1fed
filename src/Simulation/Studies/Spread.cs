namespace TrialMonitor.Simulation;

/// <summary>A quantity that varies between trials.</summary>
/// <param name="Se">The Monte Carlo standard error of the mean; one trial gives none.</param>
internal sealed record Spread(double Mean, double? Se, double LowerQuartile, double Median, double UpperQuartile)
{
    public static Spread? Of(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        var moments = sorted.Aggregate(default(Moments), (sum, value) => sum + Moments.Of(value));
        return moments.Mean is { } mean
            ? new Spread(
                mean,
                moments.VarianceOfMean is { } variance ? Math.Sqrt(variance) : null,
                Quantile(0.25),
                Quantile(0.5),
                Quantile(0.75)
            )
            : null;

        double Quantile(double share) => sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
    }
}
