namespace TrialMonitor.Simulation;

/// <summary>The paper's study, as <c>simulate --scenario --json</c> prints it.</summary>
/// <param name="Trials">Behind each rate.</param>
internal sealed record PaperResults(
    long Seed,
    int Trials,
    IReadOnlyList<RejectionRates> Null,
    IReadOnlyList<RejectionRates> Alternative,
    IReadOnlyList<RejectionRates> Curves);

/// <param name="U">The U test by the paper's p.</param>
/// <param name="USmallSample">The U test by the p that controlled thresholds use.</param>
/// <param name="DifferenceSe">The standard error of <paramref name="U"/> less <paramref name="Lrt"/>, which share their trials.</param>
internal sealed record RejectionRates(
    string Scenario, IReadOnlyList<int> PerCell, double Gamma, Share U, Share Lrt, Share USmallSample, double? DifferenceSe)
{
    public Agreement? PaperU { get; init; }
    public Agreement? PaperLrt { get; init; }
}

/// <summary>A rate that the paper prints.</summary>
/// <param name="Z">The simulated rate less that one, in standard errors of their difference.</param>
internal sealed record Agreement(double Rate, double Z)
{
    public static Agreement Of(Share simulated, int trials, Share printed)
    {
        // The pooled rate keeps the error honest when a short run happens to reject nothing.
        var pooled = (simulated.Rate * trials + printed.Rate * PrintedRates.Trials) / (trials + PrintedRates.Trials);
        var se = Math.Sqrt(pooled * (1 - pooled) * (1.0 / trials + 1.0 / PrintedRates.Trials));
        return new Agreement(printed.Rate, (simulated.Rate - printed.Rate) / se);
    }
}
