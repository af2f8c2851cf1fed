using System.Xml.Linq;
using IncrementalStats;
using TrialMonitor.Reports;

namespace TrialMonitor.Tests;

public class OutcomePlotTests
{
    [Fact]
    public void A_survival_curve_steps_down_at_its_times_above_its_numbers_at_risk()
    {
        var stratum = new StratumResult("North", 4, 5)
        {
            TreatedCurve = new SurvivalCurve([10, 30], [0.75, 0.25], [4, 3, 0], LastTime: 35, Median: 30),
            ControlCurve = new SurvivalCurve([], [], [5, 5, 2], LastTime: 40, Median: null),
        };

        var plot = PlotOf(
            new Result
            {
                Scale = Scale.Hazard,
                Strata = [stratum],
                RiskTimes = [0, 20, 40],
                TimeUnit = TimeUnit.Weeks,
            }
        );

        Assert.Equal(
            ["0,0 100,0", "0,0 25,0 25,25 75,25 75,75 87.5,75"],
            plot.Descendants("polyline").Select(curve => curve.Attribute("points")!.Value)
        );
        Assert.Contains("Weeks of follow-up At risk Treated Control 0 4 5 20 3 5 40 0 2", plot.Words());
    }

    [Fact]
    public void Stacked_bars_divide_each_arm_by_its_counts()
    {
        var stratum = new StratumResult("North", 10, 20) { TreatedCounts = [5, 0, 5], ControlCounts = [2, 8, 10] };
        Category[] categories = [new(0, "well"), new(1, "ill"), new(2, null)];

        var plot = PlotOf(
            new Result
            {
                Scale = Scale.Odds,
                Strata = [stratum],
                Categories = categories,
            }
        );

        var segments = plot.OfClass("stack")[0].Descendants("rect");
        Assert.Equal(
            [(0, 50), (50, 50), (0, 10), (10, 40), (50, 50)],
            segments.Select(segment => (segment.Percent("x"), segment.Percent("width")))
        );
        Assert.Equal("well ill 2", plot.OfClass("legend")[0].Words());
    }

    [Fact]
    public void A_long_ordinal_scale_is_drawn_in_bands_that_lose_nobody()
    {
        var bands = OutcomeBand.Of([.. Enumerable.Range(0, 200).Select(value => new Category(value, null))]);

        Assert.Equal(("0 to 18", "190 to 199"), (bands[0].Name, bands[^1].Name));
        Assert.Equal(200, bands.Sum(band => band.PatientsIn([.. Enumerable.Repeat(1, 200)])));
    }

    [Fact]
    public void An_outcome_of_two_values_shows_risks_and_names_the_event()
    {
        var stratum = new StratumResult("North", 40, 50) { TreatedEvents = 0, ControlEvents = 10 };

        var plot = PlotOf(
            new Result
            {
                Scale = Scale.Risk,
                Strata = [stratum],
                Categories = [new(0, "alive"), new(1, "dead")],
            }
        );

        Assert.Contains("treated 0.0% (0/40) control 20.0% (10/50)", plot.Words());
        Assert.Contains("An event is the outcome “dead”", plot.Words());
    }

    private static XElement PlotOf(Result result)
    {
        var view = new ResultView(result, new Comparison("y", "site", "active", "placebo"), DisplayNames.None);
        return Markup.Parse(Component.Render<OutcomesCard>(("View", view)));
    }
}
