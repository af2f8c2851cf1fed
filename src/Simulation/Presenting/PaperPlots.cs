using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>Plots the power of the U test beside that of the likelihood ratio test.</summary>
internal static class PaperPlots
{
    private const double Z95 = 1.96;

    public static PagePlot Comparison(IReadOnlyList<RejectionRates> all)
    {
        var lines = new List<PlotLine>();
        foreach (var cases in all.GroupBy(rates => rates.Scenario[0]))
        {
            var points = cases.Select(rates => (100 * rates.Lrt.Rate, 100 * rates.U.Rate));
            lines.Add(new PlotLine($"Case {cases.Key}", [.. points]) { Kind = LineKind.Scatter });
        }

        lines.Add(new PlotLine("Equal power", [(0, 0), (100, 100)]) { Kind = LineKind.Guide });
        return new PagePlot(
            "Power of the two tests",
            "Power of the likelihood ratio test (%)",
            "Power of the U test (%)",
            lines
        )
        {
            FullHeight = true,
        };
    }

    public static PagePlot Power(IGrouping<string, RejectionRates> scenario) =>
        ByCellSize(
            $"Power in {scenario.Key}",
            [Line("U test", scenario, rates => rates.U), Line("Likelihood ratio test", scenario, rates => rates.Lrt)]
        );

    public static PagePlot Curves(IGrouping<string, RejectionRates> scenario)
    {
        var lines = new List<PlotLine>();
        foreach (var (group, curve) in scenario.GroupBy(rates => rates.Gamma).Index())
        {
            var gamma = Invariant($"Γ = {curve.Key}");
            var u = Line($"{gamma}, U test", curve, rates => rates.U);
            var lrt = Line($"{gamma}, likelihood ratio test", curve, rates => rates.Lrt);
            lines.Add(u with { Group = group });
            lines.Add(lrt with { Group = group, Kind = LineKind.Comparator });
        }

        return ByCellSize($"Power curves for {scenario.Key}", lines);
    }

    private static PagePlot ByCellSize(string title, IReadOnlyList<PlotLine> lines) =>
        new(title, "Patients in each cell", "Rejection rate (%)", lines) { LogarithmicX = true, FullHeight = true };

    private static PlotLine Line(
        string name,
        IEnumerable<RejectionRates> settings,
        Func<RejectionRates, SimulatedRate> test
    )
    {
        var even = settings.Where(rates => rates.PerCell.Distinct().Count() == 1).ToList();
        return new PlotLine(name, [.. even.Select(rates => ((double)rates.PerCell[0], 100 * test(rates).Rate))])
        {
            Margins = [.. even.Select(rates => 100 * Z95 * test(rates).Se)],
        };
    }
}
