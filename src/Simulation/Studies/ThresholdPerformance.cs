using System.Text.Json.Serialization;

namespace TrialMonitor.Simulation;

/// <param name="FalseAlarms">Trials without heterogeneity in which any analysis alerted.</param>
internal sealed record ThresholdPerformance(string Name, Rule Rule, double Alpha, SimulatedRate FalseAlarms)
{
    /// <summary>Trials with heterogeneity in which an analysis that it touches alerted.</summary>
    public SimulatedRate? Power { get; init; }

    /// <summary>Over those trials, the patients with the outcome at the first such alert.</summary>
    public QuantitySummary? PatientsAtAlert { get; init; }

    /// <summary>Likewise, the days since enrolment opened.</summary>
    public QuantitySummary? DaysToAlert { get; init; }

    /// <summary>The patients at each false alarm, ascending, for plots.</summary>
    [JsonIgnore]
    public IReadOnlyList<int> FalseAlarmsAt { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<int> DetectionsAt { get; init; } = [];

    /// <param name="nulls">The trials without heterogeneity.</param>
    /// <param name="alternatives">The trials with it, if any was assumed.</param>
    public static ThresholdPerformance Of(Threshold threshold, MonitoredTrial[] nulls, MonitoredTrial[] alternatives)
    {
        var falseAlarms = FirstAlerts(threshold, nulls);
        var detections = FirstAlerts(threshold, alternatives);
        var falseAlarmRate = SimulatedRate.Of(nulls, Alerted);
        return new ThresholdPerformance(threshold.Name, threshold.Rule, threshold.Alpha, falseAlarmRate)
        {
            Power = alternatives.Length > 0 ? SimulatedRate.Of(alternatives, Alerted) : null,
            PatientsAtAlert = QuantitySummary.Of(detections.Select(moment => (double)moment.Patients)),
            DaysToAlert = QuantitySummary.Of(detections.Select(moment => moment.Day)),
            FalseAlarmsAt = [.. falseAlarms.Select(moment => moment.Patients).Order()],
            DetectionsAt = [.. detections.Select(moment => moment.Patients).Order()],
        };

        bool Alerted(MonitoredTrial trial) => trial.FirstAlert(threshold) is not null;
    }

    private static List<TrialMoment> FirstAlerts(Threshold threshold, MonitoredTrial[] trials) =>
        [.. trials.Select(trial => trial.FirstAlert(threshold)).OfType<TrialMoment>()];
}
