namespace TrialMonitor.Simulation;

/// <summary>Plots the share of trials that have alerted as they go on, with a line for each threshold.</summary>
internal static class AlertPlot
{
    private const string YLabel = "Trials that have alerted (%)";

    /// <summary>Follows the patients, or the calendar where alerts can come long after the last has enrolled.</summary>
    public static PagePlot Of(
        string what,
        Plan plan,
        PlanPerformance result,
        Func<ThresholdPerformance, IReadOnlyList<TrialMoment>> alertsOf
    )
    {
        if (plan.Endpoints.Any(endpoint => endpoint.IsTimeToEvent))
        {
            var byDay = Lines(moment => Math.Round(moment.Day), result.Days);
            return new PagePlot($"{what} as time passes", "Days since enrolment opened", YLabel, byDay);
        }

        var byPatients = Lines(moment => moment.Patients, result.Patients);
        return new PagePlot($"{what} as patients accrue", "Patients with the outcome", YLabel, byPatients);

        List<PlotLine> Lines(Func<TrialMoment, double> placeOf, double usualEnd)
        {
            var end = result.Thresholds.SelectMany(alertsOf).Select(placeOf).Append(usualEnd).Max();
            return
            [
                .. from threshold in result.Thresholds
                let places = alertsOf(threshold).Select(placeOf)
                select new PlotLine(threshold.Name, Steps(places, end, result.Trials)),
            ];
        }
    }

    private static List<(double, double)> Steps(IEnumerable<double> places, double end, int trials)
    {
        List<(double Place, double Percent)> points = [(0, 0)];
        foreach (var (place, alerts) in places.Order().CountBy(place => place).Append(new(end, 0)))
        {
            var before = points[^1].Percent;
            points.Add((place, before));
            points.Add((place, before + 100.0 * alerts / trials));
        }

        return points;
    }
}
