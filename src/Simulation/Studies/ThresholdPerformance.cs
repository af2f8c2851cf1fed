using System.Text.Json.Serialization;

namespace TrialMonitor.Simulation;

/// <param name="FalseAlarms">Trials without heterogeneity in which any analysis alerted.</param>
internal sealed record ThresholdPerformance(string Name, Rule Rule, double Alpha, SimulatedRate FalseAlarms)
{
    /// <summary>Trials with heterogeneity in which an analysis that it touches alerted.</summary>
    public SimulatedRate? Power { get; init; }

    /// <summary>For a spending rule, the power in the same trials of a single test at the planned size.</summary>
    public SimulatedRate? FinalTestPower { get; init; }

    /// <summary>The patients with the outcome at the first alert that counts as power.</summary>
    public QuantitySummary? PatientsAtAlert { get; init; }

    /// <summary>Likewise the events, where that alert was on a time-to-event endpoint.</summary>
    public QuantitySummary? EventsAtAlert { get; init; }

    /// <summary>Likewise, the days since enrolment opened.</summary>
    public QuantitySummary? DaysToAlert { get; init; }

    /// <summary>When each false alarm came, for plots.</summary>
    [JsonIgnore]
    public IReadOnlyList<TrialMoment> FalseAlarmsAt { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<TrialMoment> DetectionsAt { get; init; } = [];

    /// <param name="nulls">The trials without heterogeneity.</param>
    /// <param name="alternatives">The trials with it, if any was assumed.</param>
    public static ThresholdPerformance Of(Threshold threshold, MonitoredTrial[] nulls, MonitoredTrial[] alternatives)
    {
        var falseAlarms = FirstAlerts(threshold, nulls);
        var detections = FirstAlerts(threshold, alternatives);
        var falseAlarmRate = SimulatedRate.Of(nulls, Alerted);
        var hasFinalTest = alternatives.Length > 0 && threshold.Rule == Rule.Spending;
        var events = detections.Select(moment => (double?)moment.Events).OfType<double>();
        return new ThresholdPerformance(threshold.Name, threshold.Rule, threshold.Alpha, falseAlarmRate)
        {
            Power = alternatives.Length > 0 ? SimulatedRate.Of(alternatives, Alerted) : null,
            FinalTestPower = hasFinalTest ? SimulatedRate.Of(alternatives, PassesFinalTest) : null,
            PatientsAtAlert = QuantitySummary.Of(detections.Select(moment => (double)moment.Patients)),
            EventsAtAlert = QuantitySummary.Of(events),
            DaysToAlert = QuantitySummary.Of(detections.Select(moment => moment.Day)),
            FalseAlarmsAt = falseAlarms,
            DetectionsAt = detections,
        };

        bool Alerted(MonitoredTrial trial) => trial.FirstAlert(threshold) is not null;
        bool PassesFinalTest(MonitoredTrial trial) => trial.FinalTestCrosses(threshold);
    }

    private static List<TrialMoment> FirstAlerts(Threshold threshold, MonitoredTrial[] trials) =>
        [.. trials.Select(trial => trial.FirstAlert(threshold)).OfType<TrialMoment>()];
}
