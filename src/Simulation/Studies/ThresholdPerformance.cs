using System.Text.Json.Serialization;

namespace TrialMonitor.Simulation;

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
