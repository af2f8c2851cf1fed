using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>Shows a plan's operating characteristics.</summary>
internal static class PlanPage
{
    public static StudyPage Of(Plan plan, Assumptions assumptions, PlanPerformance result) =>
        new(
            $"Simulation of {plan.Trial}",
            Invariant($"{result.Trials:N0} trials of {result.Patients:N0} patients, seed {result.Seed}"),
            [
                FalseAlarms(result),
                Power(result),
                .. result.Warnings.Select(warning => new PageSection("Warning") { Text = warning }),
                new PageSection("What was assumed")
                {
                    Facts = [.. new AssumptionFacts(plan, assumptions).All(), ("Plan hash", result.PlanHash)],
                },
            ],
            result
        );

    private static PageSection FalseAlarms(PlanPerformance result) =>
        new("False alarms")
        {
            Text =
                "Trials without heterogeneity in which any analysis alerted, ± one Monte Carlo standard error. "
                + Invariant($"Analyses: {result.Analyses}. ")
                + Invariant($"Looks that tested new patients: {result.Looks:0.#} for each endpoint."),
            Table = new PageTable(
                ["Threshold", "Rule", "Alpha", "False alarms"],
                [.. result.Thresholds.Select(FalseAlarmRow)]
            ),
            Plots = [ByPatients("False alarms as patients accrue", result, threshold => threshold.FalseAlarmsAt)],
        };

    private static string[] FalseAlarmRow(ThresholdPerformance threshold) =>
        [
            threshold.Name,
            threshold.Rule == Rule.Nominal ? "nominal (not controlled)" : JsonFormat.Name(threshold.Rule),
            Figures.P(threshold.Alpha),
            Percent.WithError(threshold.FalseAlarms),
        ];

    private static PageSection Power(PlanPerformance result)
    {
        if (result.Thresholds[0].Power is null)
        {
            return new PageSection("Power")
            {
                Text =
                    "Not simulated. To measure it, list 'heterogeneity' in a file of assumptions, "
                    + "and pass that with --assume.",
            };
        }

        return new PageSection("Power")
        {
            Text =
                "Trials with the assumed heterogeneity in which an analysis that it touches alerted. "
                + "Patients (with the outcome) and days (since enrolment opened) are at the first such alert, "
                + "in the trials that had one.",
            Table = new PageTable(
                ["Threshold", "Power", "Mean patients", "Median (quartiles)", "Mean days"],
                [.. result.Thresholds.Select(PowerRow)]
            ),
            Plots = [ByPatients("Power as patients accrue", result, threshold => threshold.DetectionsAt)],
        };
    }

    private static string[] PowerRow(ThresholdPerformance threshold) =>
        [
            threshold.Name,
            Percent.WithError(threshold.Power),
            Mean(threshold.PatientsAtAlert),
            Quartiles(threshold.PatientsAtAlert),
            Mean(threshold.DaysToAlert),
        ];

    private static string Mean(QuantitySummary? summary)
    {
        if (summary is null)
            return "";
        return summary.Se is { } se ? Invariant($"{summary.Mean:F0} ± {se:F1}") : Invariant($"{summary.Mean:F0}");
    }

    private static string Quartiles(QuantitySummary? summary) =>
        summary is null ? "" : Invariant($"{summary.Median} ({summary.LowerQuartile} to {summary.UpperQuartile})");

    private static PagePlot ByPatients(
        string title,
        PlanPerformance result,
        Func<ThresholdPerformance, IReadOnlyList<int>> alertsAt
    )
    {
        var lines = result.Thresholds.Select(threshold => new PlotLine(
            threshold.Name,
            Steps(alertsAt(threshold), result)
        ));
        return new PagePlot(title, "Patients with the outcome", "Trials that have alerted (%)", [.. lines]);
    }

    /// <param name="alertsAt">The patients at each alert, ascending.</param>
    private static List<(double, double)> Steps(IReadOnlyList<int> alertsAt, PlanPerformance result)
    {
        List<(double Patients, double Percent)> points = [(0, 0)];
        foreach (var (patients, alerts) in alertsAt.CountBy(count => count).Append(new(result.Patients, 0)))
        {
            var before = points[^1].Percent;
            points.Add((patients, before));
            points.Add((patients, before + 100.0 * alerts / result.Trials));
        }

        return points;
    }
}
