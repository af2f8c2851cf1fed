namespace TrialMonitor.Simulation;

/// <param name="U">The U test by the paper's p.</param>
/// <param name="USmallSample">The U test by the p that controlled thresholds use.</param>
/// <param name="DifferenceSe">The standard error of <paramref name="U"/> less <paramref name="Lrt"/>, which share their trials.</param>
internal sealed record RejectionRates(
    string Scenario,
    IReadOnlyList<int> PerCell,
    double Gamma,
    Share U,
    Share Lrt,
    Share USmallSample,
    double? DifferenceSe
)
{
    public Agreement? PaperU { get; init; }
    public Agreement? PaperLrt { get; init; }
}
