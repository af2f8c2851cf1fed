using System.Globalization;
using System.Text.RegularExpressions;
using IncrementalStats;

namespace TrialMonitor.Tests;

public sealed class PaperStudyTests
{
    [Fact]
    public void The_printed_rates_are_the_papers()
    {
        var rows = Regex.Matches(
            File.ReadAllText(Repository.Reference("paper/dai-stern.tex")),
            @"\$([ABC]\d)\$(?: *& *(0\.\d+)){12}"
        );

        Assert.Equal(Scenario.All.Select(scenario => scenario.Name), rows.Select(row => row.Groups[1].Value));
        Assert.All(rows, row =>
            Assert.Equal(
                row.Groups[2].Captures.Select(rate => double.Parse(rate.Value, CultureInfo.InvariantCulture)),
                from perCell in new PaperStudy([]).Settings
                from test in new[] { "U", "LRT" }
                select PrintedRates.Of(row.Groups[1].Value, test, perCell).Rate
            )
        );
    }

    [Fact]
    public void Every_scenarios_effects_step_by_gamma() => Assert.All(Scenario.All, scenario =>
        {
            var random = RandomStream.For(1, scenario.Name, 0);
            foreach (var stratum in Enumerable.Range(0, 3))
            {
                var effect = QuantitySummary.Of(
                    Enumerable
                        .Range(0, 2000)
                        .Select(_ =>
                            scenario.Draw(stratum, Arm.Treated, 2, random)
                            - scenario.Draw(stratum, Arm.Control, 2, random)
                        )
                )!;
                Assert.Equal(
                    (scenario.Name[0] == 'B' ? 0 : 1) + 2 * stratum,
                    effect.Mean,
                    4 * effect.Se.GetValueOrDefault()
                );
            }
        });

    [Fact]
    public void Normal_outcomes_give_the_papers_size_and_the_power_that_theory_gives()
    {
        var results = new PaperStudy([Scenario.All[0]])
        {
            Settings =
            [
                [50, 50, 50],
            ],
        }.Run(new MonteCarlo(400, Seed: 1));

        Assert.InRange(results.Null[0].PaperU!.Z, -3, 3);
        Assert.InRange(results.Null[0].PaperLrt!.Z, -3, 3);

        // H is chi-square on 2 degrees of freedom with noncentrality 2 · 0.25² / (2 / 50),
        // which passes 5.99 with chance 0.334.
        Assert.Equal(0.334, results.Alternative[0].Lrt.Rate, 3 * results.Alternative[0].Lrt.Se);
        Assert.Equal(results.Alternative[0].Lrt.Rate, results.Alternative[0].U.Rate, 0.05);
    }
}
