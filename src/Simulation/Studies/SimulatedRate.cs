namespace TrialMonitor.Simulation;

/// <summary>A share of the simulated trials, with its Monte Carlo standard error.</summary>
internal sealed record SimulatedRate(double Rate, double Se)
{
    public static SimulatedRate Of<T>(IReadOnlyCollection<T> trials, Func<T, bool> counts) =>
        Of(trials.Count(counts) / (double)trials.Count, trials.Count);

    public static SimulatedRate Of(double rate, int trials) => new(rate, Math.Sqrt(rate * (1 - rate) / trials));
}
