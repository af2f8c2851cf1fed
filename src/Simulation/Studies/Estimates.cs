namespace TrialMonitor.Simulation;

/// <summary>A share of the simulated trials, with its Monte Carlo standard error.</summary>
internal sealed record Share(double Rate, double Se)
{
    public static Share Of<T>(IReadOnlyCollection<T> trials, Func<T, bool> counts) =>
        Of(trials.Count(counts) / (double)trials.Count, trials.Count);

    public static Share Of(double rate, int trials) => new(rate, Math.Sqrt(rate * (1 - rate) / trials));
}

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
                mean, moments.VarianceOfMean is { } variance ? Math.Sqrt(variance) : null, Quantile(0.25), Quantile(0.5), Quantile(0.75))
            : null;

        double Quantile(double share) => sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
    }
}
