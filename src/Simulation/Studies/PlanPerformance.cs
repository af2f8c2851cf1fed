namespace TrialMonitor.Simulation;

/// <summary>A plan's operating characteristics, as <c>simulate --plan --json</c> prints them.</summary>
/// <param name="Trials">Simulated without heterogeneity, and as many again with it if any was assumed.</param>
/// <param name="Looks">The mean number of an endpoint's looks that tested new data, without heterogeneity.</param>
/// <param name="Days">Likewise, the mean number of days from the start to the final look.</param>
/// <param name="NullU">The pair whose mean final U, without heterogeneity, is the most errors from ½.</param>
internal sealed record PlanPerformance(
    string Trial,
    string PlanHash,
    long Seed,
    int Trials,
    int Patients,
    int Analyses,
    double Looks,
    double Days,
    IReadOnlyList<ThresholdPerformance> Thresholds,
    MeanU? NullU,
    IReadOnlyList<string> Warnings
);
