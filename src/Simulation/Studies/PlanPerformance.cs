using System.Text.Json.Serialization;

namespace TrialMonitor.Simulation;

/// <summary>A plan's operating characteristics, as <c>simulate --plan --json</c> prints them.</summary>
/// <param name="Trials">Simulated without heterogeneity, and as many again with it if any was assumed.</param>
/// <param name="Looks">In a trial without heterogeneity, the mean number of an endpoint's looks that tested new patients.</param>
/// <param name="NullU">The pair whose mean final U, without heterogeneity, is the most standard errors from ½.</param>
internal sealed record PlanPerformance(
    string Trial,
    string PlanHash,
    long Seed,
    int Trials,
    int Patients,
    int Analyses,
    double Looks,
    IReadOnlyList<ThresholdPerformance> Thresholds,
    MeanU? NullU,
    IReadOnlyList<string> Warnings);

/// <param name="FalseAlarms">Trials without heterogeneity in which any analysis alerted.</param>
internal sealed record ThresholdPerformance(string Name, Rule Rule, double Alpha, Share FalseAlarms)
{
    /// <summary>Trials with heterogeneity in which an analysis that it touches alerted.</summary>
    public Share? Power { get; init; }

    /// <summary>Over those trials, the patients with the outcome at the first such alert.</summary>
    public Spread? PatientsAtAlert { get; init; }

    /// <summary>Likewise, the days since enrolment opened.</summary>
    public Spread? DaysToAlert { get; init; }

    /// <summary>The patients at each false alarm, ascending, for plots.</summary>
    [JsonIgnore]
    public IReadOnlyList<int> FalseAlarmsAt { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<int> DetectionsAt { get; init; } = [];
}

internal sealed record MeanU(string Endpoint, string Subgroup, string Treatment, string First, string Second, double Mean, double Se)
{
    /// <summary>Its distance from ½ in standard errors.</summary>
    [JsonIgnore]
    public double Z => Math.Abs(Mean - 0.5) / Math.Max(Se, 1e-12);
}
