using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>Shows the paper's study, beside the rates that the paper prints.</summary>
internal static class PaperPage
{
    private const double AgreeingZ = 3;
    private const string Layout =
        "Rejection rates in percent: U test / likelihood ratio test. "
        + "Columns give the patients in each arm of the three strata.";

    public static StudyPage Of(PaperResults results) =>
        new(
            "Dai and Stern's simulation study",
            Invariant($"{results.Trials:N0} trials for each rate, seed {results.Seed}"),
            [
                NullCases(results),
                SmallSampleNullCases(results),
                AlternativeCases(results),
                .. results.Curves.GroupBy(rates => rates.Scenario).Select(PowerCurves),
            ],
            results
        );

    private static PageSection NullCases(PaperResults results)
    {
        var printed = results
            .Null.SelectMany(rates => new[] { rates.PaperU, rates.PaperLrt })
            .OfType<PrintedRateComparison>()
            .ToList();
        var ours = Table(results.Null, rates => rates.Scenario, BothTests);
        var papers = Table(results.Null, rates => $"{rates.Scenario}, paper", BothPrinted);
        var interleaved = ours.Rows.Zip(papers.Rows).SelectMany(rows => new[] { rows.First, rows.Second });
        return new PageSection("Null cases")
        {
            Text =
                $"{Layout} {Errors(PaperStudy.Alpha, results.Trials)} Under each row is the paper's, from its Table 2. "
                + Invariant($"{printed.Count(Agrees)} of {printed.Count} rates are within three standard errors ")
                + "of the difference from it; * marks any other.",
            Table = ours with { Rows = [.. interleaved] },
        };
    }

    private static PageSection SmallSampleNullCases(PaperResults results) =>
        new("Null cases, by p_small_sample")
        {
            Text =
                "The U test's rejection rates in percent, in the same trials, "
                + "by the p-value that controlled thresholds use. It is not in the paper.",
            Table = Table(results.Null, rates => rates.Scenario, rates => Percent.Of(rates.USmallSample.Rate)),
        };

    private static PageSection AlternativeCases(PaperResults results) =>
        new("Alternative cases")
        {
            Text = $"{Layout} {Errors(0.5, results.Trials)} Bars in the plots are 95% intervals.",
            Table = Table(results.Alternative, WithGamma, BothTests),
            Plots =
            [
                PaperPlots.Comparison(results.Alternative),
                .. results.Alternative.GroupBy(rates => rates.Scenario).Select(PaperPlots.Power),
            ],
        };

    private static PageSection PowerCurves(IGrouping<string, RejectionRates> scenario) =>
        new($"Power curves for {scenario.Key}")
        {
            Text = Layout,
            Table = Table([.. scenario], WithGamma, BothTests),
            Plots = [PaperPlots.Curves(scenario)],
        };

    private static string Errors(double rate, int trials)
    {
        var error = Percent.Of(SimulatedRate.Of(rate, trials).Se);
        return Invariant($"A rate near {100 * rate}% has a Monte Carlo standard error of {error}.");
    }

    private static string WithGamma(RejectionRates rates) => Invariant($"{rates.Scenario}, Γ = {rates.Gamma}");

    private static string BothTests(RejectionRates rates) =>
        $"{Percent.Of(rates.U.Rate)} / {Percent.Of(rates.Lrt.Rate)}";

    private static string BothPrinted(RejectionRates rates) => $"{Printed(rates.PaperU)} / {Printed(rates.PaperLrt)}";

    private static string Printed(PrintedRateComparison? paper)
    {
        if (paper is null)
            return "";
        return Percent.Of(paper.Rate) + (Agrees(paper) ? "" : "*");
    }

    private static bool Agrees(PrintedRateComparison paper) => Math.Abs(paper.Z) <= AgreeingZ;

    private static PageTable Table(
        IReadOnlyList<RejectionRates> all,
        Func<RejectionRates, string> rowOf,
        Func<RejectionRates, string> cell
    ) =>
        new(
            ["Scenario", .. all.Select(rates => string.Join(", ", rates.PerCell.Distinct())).Distinct()],
            [.. all.GroupBy(rowOf).Select(row => row.Select(cell).Prepend(row.Key).ToList())]
        );
}
