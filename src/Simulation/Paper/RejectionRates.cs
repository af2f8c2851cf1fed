namespace TrialMonitor.Simulation;

/// <param name="U">The U test by the paper's p.</param>
/// <param name="USmallSample">The U test by the p that controlled thresholds use.</param>
/// <param name="DifferenceSe">The standard error of the gap between the two tests, which share their trials.</param>
internal sealed record RejectionRates(
    string Scenario,
    IReadOnlyList<int> PerCell,
    double Gamma,
    SimulatedRate U,
    SimulatedRate Lrt,
    SimulatedRate USmallSample,
    double? DifferenceSe
)
{
    public PrintedRateComparison? PaperU { get; init; }
    public PrintedRateComparison? PaperLrt { get; init; }
}
