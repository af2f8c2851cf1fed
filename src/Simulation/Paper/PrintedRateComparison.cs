namespace TrialMonitor.Simulation;

/// <summary>A rate that the paper prints, held against the simulated one.</summary>
/// <param name="Z">The simulated rate less that one, in standard errors of their difference.</param>
internal sealed record PrintedRateComparison(double Rate, double Z)
{
    public static PrintedRateComparison Of(SimulatedRate simulated, int trials, SimulatedRate printed)
    {
        // The pooled rate keeps the error honest when a short run happens to reject nothing.
        var pooled = (simulated.Rate * trials + printed.Rate * PrintedRates.Trials) / (trials + PrintedRates.Trials);
        var se = Math.Sqrt(pooled * (1 - pooled) * (1.0 / trials + 1.0 / PrintedRates.Trials));
        return new PrintedRateComparison(printed.Rate, (simulated.Rate - printed.Rate) / se);
    }
}
