using System.Xml.Linq;
using TrialMonitor.Reports;

namespace TrialMonitor.Tests;

public class ForestPlotTests
{
    private const string TwoFactors = """
        trial: T
        planned_patients: 400
        control: { name: "0", label: Placebo }
        treatments: [{ name: "1", label: Aspirin }, { name: "2" }]
        endpoints: [{ name: died, label: Death, scale: odds, better: lower }]
        subgroups:
          - { name: sex, label: Sex, levels: [{ name: f, label: Female }, { name: m, label: Male }] }
          - { name: site, levels: [tiny, "1", "2"] }
        schedule: { at_patients: [363], min_events: 5 }
        """;

    [Theory]
    [InlineData("additive", null)]
    [InlineData("additive", 2)]
    [InlineData("ratio", null)]
    [InlineData("odds", 7)]
    [InlineData("risk", 2)]
    [InlineData("hazard", null)]
    public void A_benefit_lies_on_the_side_that_favours_treatment(string scale, int? values)
    {
        var plot = PlotOf(
            new StagedTrial
            {
                Scale = scale,
                Values = values,
                Effect = 2,
                Patients = 480,
            }.Fold()
        );

        var north = plot.OfClass("level")[0];
        var noEffect = north.Descendants("line").First().Percent("x1");
        Assert.True(north.OfClass("interval")[0].Percent("x2") < noEffect);
        Assert.Equal(0, north.OfClass("favourable")[0].Percent("x"));
        Assert.Equal("← Favours treatment Favours control →", plot.OfClass("sides")[0].Words());
    }

    [Fact]
    public void One_plot_has_every_factor_with_labels_events_over_patients_and_the_overall_effect()
    {
        var plot = PlotOf(TwoByTwo(femaleDeathsOnAspirin: 12));

        // Women: 12/48 over 30/30 is 0.25, and Woolf's standard error is the root of 1/12 + 1/48 + 2/30.
        var rows = plot.Descendants("tr").Select(row => row.Words()).ToList();
        Assert.StartsWith("Subgroup Aspirin events/patients Placebo events/patients Odds ratio", rows[0]);
        Assert.Matches(@"^Sex p = 0\.01\d Crossed$", rows[1]);
        Assert.Equal("Female 12/60 30/60 0.25 (0.11 to 0.56)", rows[2]);
        Assert.Equal("Male 30/60 30/60 1.00 (0.49 to 2.05)", rows[3]);
        Assert.Matches(@"^site p = \S+ Not crossed$", rows[4]);
        Assert.StartsWith("tiny –/1 –/1 Left out", rows[5]);
        Assert.StartsWith("Overall 42/120 60/120", rows[8]);
    }

    [Fact]
    public void Each_treatment_has_its_plot_and_a_bare_code_is_called_an_arm() =>
        Assert.Equal(
            ["Death: Aspirin against Placebo", "Death: arm 2 against Placebo"],
            Forest.All(TwoByTwo(femaleDeathsOnAspirin: 12).Standing).Select(forest => forest.Title)
        );

    [Fact]
    public void A_subgroup_without_an_estimate_says_why_and_its_factor_is_still_tested()
    {
        var plot = PlotOf(TwoByTwo(femaleDeathsOnAspirin: 0));

        var women = plot.OfClass("level")[0];
        Assert.Matches(@"^Female 0/60 30/60 [A-Z]\w+ ", women.Words());
        Assert.Empty(women.OfClass("interval"));
        Assert.Equal(0, Assert.Single(women.Descendants("path")).Parent!.Percent("x"));
        Assert.Equal("Sex p < 0.0001 Crossed", plot.OfClass("factor")[0].Words());
        Assert.DoesNotMatch("NaN|∞|Infinity", plot.ToString());
    }

    [Fact]
    public void An_additive_outcome_of_two_values_shows_the_difference_of_risks()
    {
        var plot = PlotOf(TwoByTwo(femaleDeathsOnAspirin: 12, scale: "additive"));

        Assert.Contains("Risk difference percentage points", plot.Words());
        Assert.StartsWith("Female 12/60 30/60 −30.0 (", plot.OfClass("level")[0].Words());
    }

    [Theory]
    [InlineData(0.9, 1.1)]
    [InlineData(0.5, 1.2)]
    [InlineData(0.2, 5)]
    [InlineData(3, 8)]
    [InlineData(0.001, 900)]
    public void A_ratio_axis_is_logarithmic_and_marks_no_effect(double lower, double upper)
    {
        var middle = Math.Sqrt(lower * upper);

        var axis = EffectAxis.For([new(middle, lower, upper)], isRatio: true);

        Assert.Equal(axis.Percent(upper) - axis.Percent(middle), axis.Percent(middle) - axis.Percent(lower), 9);
        Assert.Contains("1", axis.Ticks.Select(Axis.Label));
        Assert.InRange(axis.Ticks.Count, 2, 7);
    }

    [Fact]
    public void One_vast_interval_does_not_squeeze_the_others()
    {
        var axis = EffectAxis.For([new(-1, -2, 0), new(1, 0, 2), new(0, -500, 500)], isRatio: false);

        Assert.InRange(axis.Max - axis.Min, 4, 10);
    }

    [Theory]
    [InlineData(-1, -1.3, 0.7, "−1.0 (−1.3 to 0.7)")]
    [InlineData(48, 30, 165, "48 (30 to 165)")]
    [InlineData(0.012345, 0.001, 0.05, "0.0123 (0.0010 to 0.0500)")]
    public void An_interval_has_one_number_of_decimals(double value, double lower, double upper, string expected)
    {
        var estimate = new IncrementalStats.Estimate(value, lower, upper);

        Assert.Equal(expected, new EffectFormat([estimate], isRatio: false).Interval(estimate));
    }

    /// <summary>
    /// Sixty of each sex in each arm, of whom half die but for women on aspirin; and three of no known sex.
    /// </summary>
    private static Folded TwoByTwo(int femaleDeathsOnAspirin, string scale = "odds")
    {
        var patients =
            from number in Enumerable.Range(0, 60)
            from arm in new[] { "0", "1", "2" }
            from sex in new[] { "f", "m" }
            let deaths = arm == "1" && sex == "f" ? femaleDeathsOnAspirin : 30
            select Patient($"{arm}{sex}{number}", arm, sex, $"{1 + number % 2}", number < deaths);
        var few = Enumerable.Range(0, 3).Select(arm => Patient($"x{arm}", $"{arm}", null, "tiny", died: false));
        var plan = TwoFactors.Replace("odds", scale).Replace("400", "363");
        return Folded.Of(PlanReader.Read(plan, "the plan"), patients.Concat(few));

        static TrialEvent Patient(string id, string arm, string? sex, string site, bool died) =>
            new(id, EventType.Outcome, id)
            {
                Arm = arm,
                Baseline = sex is null ? [new("site", site)] : [new("sex", sex), new("site", site)],
                Outcomes = [new("died", died ? "1" : "0")],
            };
    }

    private static XElement PlotOf(Folded trial) =>
        Markup.Parse(
            Component.Render<ForestPlot>(
                ("Forest", Forest.All(trial.Standing)[0]),
                ("Links", new Links(_ => null, _ => null))
            )
        );
}
