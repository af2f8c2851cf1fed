namespace TrialMonitor.Simulation;

/// <summary>The centre and spread of a quantity that varies between trials.</summary>
/// <param name="Se">The Monte Carlo standard error of the mean; one trial gives none.</param>
internal sealed record QuantitySummary(
    double Mean,
    double? Se,
    double LowerQuartile,
    double Median,
    double UpperQuartile
)
{
    /// <returns>Null if there are no values.</returns>
    public static QuantitySummary? Of(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        var moments = sorted.Aggregate(default(Moments), (sum, value) => sum + Moments.Of(value));
        if (moments.Mean is not { } mean)
            return null;
        double? se = moments.VarianceOfMean is { } variance ? Math.Sqrt(variance) : null;
        return new QuantitySummary(mean, se, Quantile(0.25), Quantile(0.5), Quantile(0.75));

        double Quantile(double share) => sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
    }
}
