using TrialMonitor.Reports;
using TrialMonitor.Simulation;
using static System.FormattableString;

namespace TrialMonitor.Simulating;

/// <summary>Shows the paper's study, beside the rates that the paper prints.</summary>
internal static class PaperPage
{
    private const double AgreeingZ = 3;
    private const double Z95 = 1.96;
    private const string Layout =
        "Rejection rates in percent: U test / likelihood ratio test. Columns give the patients in each arm of the three strata.";

    public static StudyPage Of(PaperResults results) =>
        new(
            "Dai and Stern's simulation study",
            Invariant($"{results.Trials:N0} trials for each rate, seed {results.Seed}"),
            [
                Null(results),
                new StudySection("Null cases, by p_small_sample")
                {
                    Text =
                        "The U test's rejection rates in percent, in the same trials, by the p-value that controlled thresholds use. "
                        + "It is not in the paper.",
                    Table = Table(
                        results.Null,
                        rates => rates.Scenario,
                        rates => StudyPage.Percent(rates.USmallSample.Rate)
                    ),
                },
                new StudySection("Alternative cases")
                {
                    Text = $"{Layout} {Errors(0.5, results.Trials)} Bars in the plots are 95% intervals.",
                    Table = Table(results.Alternative, WithGamma, BothTests),
                    Charts =
                    [
                        Comparison(results.Alternative),
                        .. results.Alternative.GroupBy(rates => rates.Scenario).Select(Power),
                    ],
                },
                .. results
                    .Curves.GroupBy(rates => rates.Scenario)
                    .Select(curves => new StudySection($"Power curves for {curves.Key}")
                    {
                        Text = Layout,
                        Table = Table([.. curves], WithGamma, BothTests),
                        Charts = [Curves(curves)],
                    }),
            ]
        );

    private static StudySection Null(PaperResults results)
    {
        var printed = results
            .Null.SelectMany(rates => new[] { rates.PaperU, rates.PaperLrt })
            .OfType<Agreement>()
            .ToList();
        var ours = Table(results.Null, rates => rates.Scenario, BothTests);
        var papers = Table(
            results.Null,
            rates => $"{rates.Scenario}, paper",
            rates => $"{Printed(rates.PaperU)} / {Printed(rates.PaperLrt)}"
        );
        return new StudySection("Null cases")
        {
            Text =
                $"{Layout} {Errors(PaperStudy.Alpha, results.Trials)} Under each row is the paper's, from its Table 2. "
                + Invariant(
                    $"{printed.Count(Agrees)} of {printed.Count} rates are within three standard errors of the difference "
                )
                + "from it; * marks any other.",
            Table = ours with
            {
                Rows = [.. ours.Rows.Zip(papers.Rows).SelectMany(rows => new[] { rows.First, rows.Second })],
            },
        };

        static bool Agrees(Agreement paper) => Math.Abs(paper.Z) <= AgreeingZ;
        static string Printed(Agreement? paper) =>
            paper is null ? "" : StudyPage.Percent(paper.Rate) + (Agrees(paper) ? "" : "*");
    }

    private static string Errors(double rate, int trials) =>
        Invariant(
            $"A rate near {100 * rate}% has a Monte Carlo standard error of {StudyPage.Percent(Share.Of(rate, trials).Se)}."
        );

    private static string WithGamma(RejectionRates rates) => Invariant($"{rates.Scenario}, Γ = {rates.Gamma}");

    private static string BothTests(RejectionRates rates) =>
        $"{StudyPage.Percent(rates.U.Rate)} / {StudyPage.Percent(rates.Lrt.Rate)}";

    private static StudyTable Table(
        IReadOnlyList<RejectionRates> all,
        Func<RejectionRates, string> rowOf,
        Func<RejectionRates, string> cell
    ) =>
        new(
            ["Scenario", .. all.Select(rates => string.Join(", ", rates.PerCell.Distinct())).Distinct()],
            [.. all.GroupBy(rowOf).Select(row => row.Select(cell).Prepend(row.Key).ToList())]
        );

    private static LineChart Comparison(IReadOnlyList<RejectionRates> all) =>
        new(
            "Power of the two tests",
            "Power of the likelihood ratio test (%)",
            "Power of the U test (%)",
            [
                .. all.GroupBy(rates => rates.Scenario[0])
                    .Select(cases => new Series(
                        $"Case {cases.Key}",
                        [.. cases.Select(rates => (100 * rates.Lrt.Rate, 100 * rates.U.Rate))]
                    )
                    {
                        Style = SeriesStyle.Markers,
                    }),
                new Series("Equal power", [(0, 0), (100, 100)]) { Pen = new Pen(Pen.Grey, "2 3", "") },
            ]
        )
        {
            Y = Axis.Over([0, 100]),
        };

    private static LineChart Power(IGrouping<string, RejectionRates> scenario) =>
        BySize(
            $"Power in {scenario.Key}",
            [Line("U test", scenario, rates => rates.U), Line("Likelihood ratio test", scenario, rates => rates.Lrt)]
        );

    private static LineChart Curves(IGrouping<string, RejectionRates> scenario) =>
        BySize(
            $"Power curves for {scenario.Key}",
            [
                .. scenario
                    .GroupBy(rates => rates.Gamma)
                    .SelectMany(
                        (curve, i) =>
                            new[]
                            {
                                Line(Invariant($"Γ = {curve.Key}, U test"), curve, rates => rates.U) with
                                {
                                    Pen = Pen.Number(i) with { Dash = "none" },
                                },
                                Line(Invariant($"Γ = {curve.Key}, likelihood ratio test"), curve, rates =>
                                    rates.Lrt
                                ) with
                                {
                                    Pen = Pen.Number(i) with { Dash = "2 3" },
                                },
                            }
                    ),
            ]
        );

    private static LineChart BySize(string title, Series[] series) =>
        new(title, "Patients in each cell", "Rejection rate (%)", series)
        {
            X = Axis.Over(series[0].Points.Select(point => point.X), log: true),
            Y = Axis.Over([0, 100]),
        };

    private static Series Line(string name, IEnumerable<RejectionRates> settings, Func<RejectionRates, Share> test)
    {
        var even = settings.Where(rates => rates.PerCell.Distinct().Count() == 1).ToList();
        return new Series(name, [.. even.Select(rates => ((double)rates.PerCell[0], 100 * test(rates).Rate))])
        {
            Margins = [.. even.Select(rates => 100 * Z95 * test(rates).Se)],
        };
    }
}
