using TrialMonitor.Reports;
using TrialMonitor.Simulation;
using static System.FormattableString;

namespace TrialMonitor.Simulating;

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
                .. result.Warnings.Select(warning => new StudySection("Warning") { Text = warning }),
                new StudySection("What was assumed")
                {
                    Facts = [.. new AssumptionFacts(plan).Of(assumptions), ("Plan hash", result.PlanHash)],
                },
            ]
        );

    private static StudySection FalseAlarms(PlanPerformance result) =>
        new("False alarms")
        {
            Text =
                "Trials without heterogeneity in which any analysis alerted, ± one Monte Carlo standard error. "
                + Invariant(
                    $"Analyses: {result.Analyses}. Looks that tested new patients: {result.Looks:0.#} for each endpoint."
                ),
            Table = new StudyTable(
                ["Threshold", "Rule", "Alpha", "False alarms"],
                [
                    .. result.Thresholds.Select(t =>
                        new[]
                        {
                            t.Name,
                            t.Rule == Rule.Nominal ? "nominal (not controlled)" : JsonFormat.Name(t.Rule),
                            Figures.P(t.Alpha),
                            StudyPage.Show(t.FalseAlarms),
                        }
                    ),
                ]
            ),
            Charts = [ByPatients("False alarms as patients accrue", result, t => t.FalseAlarmsAt)],
        };

    private static StudySection Power(PlanPerformance result) =>
        result.Thresholds[0].Power is null
            ? new("Power")
            {
                Text =
                    "Not simulated. To measure it, list 'heterogeneity' in a file of assumptions, and pass that with --assume.",
            }
            : new("Power")
            {
                Text =
                    "Trials with the assumed heterogeneity in which an analysis that it touches alerted. "
                    + "Patients (with the outcome) and days (since enrolment opened) are at the first such alert, in the trials that had one.",
                Table = new StudyTable(
                    ["Threshold", "Power", "Mean patients", "Median (quartiles)", "Mean days"],
                    [
                        .. result.Thresholds.Select(t =>
                            new[]
                            {
                                t.Name,
                                t.Power is { } power ? StudyPage.Show(power) : "",
                                Mean(t.PatientsAtAlert),
                                t.PatientsAtAlert is { } at
                                    ? Invariant($"{at.Median} ({at.LowerQuartile} to {at.UpperQuartile})")
                                    : "",
                                Mean(t.DaysToAlert),
                            }
                        ),
                    ]
                ),
                Charts = [ByPatients("Power as patients accrue", result, t => t.DetectionsAt)],
            };

    private static string Mean(Spread? spread) =>
        Invariant($"{spread?.Mean:F0}") + (spread?.Se is { } se ? Invariant($" ± {se:F1}") : "");

    private static LineChart ByPatients(
        string title,
        PlanPerformance result,
        Func<ThresholdPerformance, IReadOnlyList<int>> alertsAt
    )
    {
        Series[] series = [.. result.Thresholds.Select(t => new Series(t.Name, Steps(alertsAt(t))))];
        return new(title, "Patients with the outcome", "Trials that have alerted (%)", series);

        List<(double, double)> Steps(IReadOnlyList<int> ascending)
        {
            List<(double Patients, double Percent)> points = [(0, 0)];
            foreach (var (patients, alerts) in ascending.CountBy(count => count).Append(new(result.Patients, 0)))
            {
                var before = points[^1].Percent;
                points.AddRange((patients, before), (patients, before + 100.0 * alerts / result.Trials));
            }

            return points;
        }
    }
}
