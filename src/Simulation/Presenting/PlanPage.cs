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
                FalseAlarms(plan, result),
                Power(plan, result),
                .. result.Warnings.Select(warning => new PageSection("Warning") { Text = warning }),
                new PageSection("What was assumed")
                {
                    Facts = [.. new AssumptionFacts(plan, assumptions).All(), ("Plan hash", result.PlanHash)],
                },
            ],
            result
        );

    private static PageSection FalseAlarms(Plan plan, PlanPerformance result) =>
        new("False alarms")
        {
            Text =
                "Trials without heterogeneity in which any analysis alerted, ± one Monte Carlo standard error. "
                + Invariant($"Analyses: {result.Analyses}. ")
                + Invariant($"Looks that tested new data: {result.Looks:0.#} for each endpoint. ")
                + Invariant($"Mean length of a trial: {result.Days:N0} days."),
            Table = new PageTable(
                ["Threshold", "Rule", "Alpha", "False alarms"],
                [.. result.Thresholds.Select(FalseAlarmRow)]
            ),
            Plots = [AlertPlot.Of("False alarms", plan, result, threshold => threshold.FalseAlarmsAt)],
        };

    private static string[] FalseAlarmRow(ThresholdPerformance threshold) =>
        [
            threshold.Name,
            threshold.Rule == Rule.Nominal ? "nominal (not controlled)" : JsonFormat.Name(threshold.Rule),
            Figures.P(threshold.Alpha),
            Percent.WithError(threshold.FalseAlarms),
        ];

    private static PageSection Power(Plan plan, PlanPerformance result)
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
                + "One final test is the power of the same alpha with no interim looks. The other figures are at "
                + "the first such alert, in the trials that had one: patients with the outcome, and days since "
                + "enrolment opened.",
            Table = PowerTable(result.Thresholds),
            Plots = [AlertPlot.Of("Power", plan, result, threshold => threshold.DetectionsAt)],
        };
    }

    private static PageTable PowerTable(IReadOnlyList<ThresholdPerformance> thresholds)
    {
        List<(string Heading, Func<ThresholdPerformance, string> Cell)> columns =
        [
            ("Threshold", threshold => threshold.Name),
            ("Power", threshold => Percent.WithError(threshold.Power)),
            ("One final test", threshold => Percent.WithError(threshold.FinalTestPower)),
            ("Mean patients", threshold => Mean(threshold.PatientsAtAlert)),
            ("Median (quartiles)", threshold => Quartiles(threshold.PatientsAtAlert)),
            ("Mean days", threshold => Mean(threshold.DaysToAlert)),
        ];
        if (thresholds.Any(threshold => threshold.EventsAtAlert is not null))
            columns.Add(("Mean events", threshold => Mean(threshold.EventsAtAlert)));
        return new PageTable(
            [.. columns.Select(column => column.Heading)],
            [.. thresholds.Select(threshold => columns.ConvertAll(column => column.Cell(threshold)))]
        );
    }

    private static string Mean(QuantitySummary? summary)
    {
        if (summary is null)
            return "";
        return summary.Se is { } se ? Invariant($"{summary.Mean:F0} ± {se:F1}") : Invariant($"{summary.Mean:F0}");
    }

    private static string Quartiles(QuantitySummary? summary) =>
        summary is null ? "" : Invariant($"{summary.Median} ({summary.LowerQuartile} to {summary.UpperQuartile})");
}
