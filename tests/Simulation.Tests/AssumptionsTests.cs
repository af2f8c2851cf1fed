namespace TrialMonitor.Tests;

public sealed class AssumptionsTests
{
    [Theory]
    [InlineData("patient: 10", "the nearest known key is 'patients'")]
    [InlineData("patients: 0", "patients: expected a whole number from 1 to")]
    [InlineData("start: soon", "'soon' is not a date")]
    [InlineData("balance: blocks", "is not one of: none, arms, cells")]
    [InlineData("stages: [{ after: 120 }]", "after: expected a whole number from 0 to 119")]
    [InlineData("stages: [{ after: 50 }, { after: 50 }]", "stages[2]: 'after' must be above")]
    [InlineData("stages: [{ strata: { sight: { a: 1 } } }]", "the nearest is 'site'")]
    [InlineData("stages: [{ strata: { site: { a: 0, b: 0, c: 0 } } }]", "at least one weight")]
    [InlineData("stages: [{ arms: { placebo: 0 } }]", "the control's weight")]
    [InlineData("stages: [{ arms: { drug: -1 } }]", "cannot be negative")]
    [InlineData("response_adaptive: { after: 10, floor: 0.6 }", "at most an even share, 0.5")]
    [InlineData("enrichment: { subgroup: site }", "the key 'after' is missing")]
    [InlineData("outcomes: [{ arm: drugs, shift: 1 }]", "the nearest is 'drug'")]
    [InlineData("outcomes: [{ arm: drug }]", "give a 'distribution'")]
    [InlineData("outcomes: [{ arm: drug, stratum: a, shift: 1 }]", "list it under 'heterogeneity'")]
    [InlineData("outcomes: [{ arm: drug, ratio: 2 }]", "additive scale, so it takes a 'shift'")]
    [InlineData("outcomes: [{ distribution: normal }]", "such as { name: normal")]
    [InlineData("outcomes: [{ distribution: { name: normal, sd: 0 } }]", "sd: it must be above 0")]
    [InlineData("outcomes: [{ distribution: { name: t } }]", "the key 'df' is missing")]
    [InlineData("outcomes: [{ distribution: { name: uniform, low: 1, high: 1 } }]", "above 'low'")]
    [InlineData("outcomes: [{ distribution: { name: discrete, weights: { mild: 1 } } }]", "'mild' is not a number")]
    [InlineData("outcomes: [{ distribution: { name: mixture, parts: [] } }]", "at least one weight")]
    [InlineData("heterogeneity: [{ arm: drug, shift: 1 }]", "the key 'stratum' is missing")]
    [InlineData("dropout_per_year: 5", "write 5% as 0.05")]
    [InlineData("{ follow_up_days: 70, longest_days: 799 }", "longest_days: expected a whole number from 800")]
    [InlineData("block_levels: { site: [x, y] }", "'site' is a subgroup")]
    public void A_mistake_is_named_with_its_line(string yaml, string cause)
    {
        var error = Assert.Throws<UnusableInputException>(() => Simulated.Plan().Assume("# A comment\n" + yaml));
        Assert.StartsWith("assumed.yaml, line 2: ", error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("odds", "outcomes: [{ shift: 1 }]", "odds scale, so it takes a 'ratio'")]
    [InlineData("odds", "outcomes: [{ distribution: { name: normal } }]", "takes a 'binary', 'discrete' or 'pilot'")]
    [InlineData(
        "risk",
        "outcomes: [{ distribution: { name: discrete, weights: { 1: 1, 2: 1, 3: 1 } } }]",
        "two values"
    )]
    [InlineData("risk", "outcomes: [{ distribution: { name: binary, risk: 20 } }]", "from 0 to below 1")]
    [InlineData("hazard", "outcomes: [{ distribution: { name: lognormal } }]", "an 'exponential' or a 'weibull'")]
    [InlineData("hazard", "outcomes: [{ distribution: { name: pilot, file: a.csv } }]", "cannot be resampled")]
    [InlineData("hazard", "outcomes: [{ ratio: 0 }]", "it must be above 0")]
    [InlineData("odds", "heterogeneity: [{ subgroup: ward, stratum: 1, ratio: 2 }]", "no analysis is by this field")]
    public void What_does_not_suit_the_plan_is_named_with_its_line(string scale, string yaml, string cause)
    {
        var rest = $"{Simulated.NominalOnly}\ncompare_within: {{ factors: [ward] }}";
        var plan = Simulated.Plan(Simulated.PlanText($"scale: {scale}", rest: rest));

        var error = Assert.Throws<UnusableInputException>(() => plan.Assume(yaml));
        Assert.StartsWith("assumed.yaml, line 1: ", error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void More_values_than_the_odds_scale_takes_are_refused()
    {
        var weights = string.Join(", ", Enumerable.Range(0, 201).Select(value => $"{value}: 1"));
        var yaml = $"outcomes: [{{ distribution: {{ name: discrete, weights: {{ {weights} }} }} }}]";
        var plan = Simulated.Plan(Simulated.PlanText("scale: odds"));

        var error = Assert.Throws<UnusableInputException>(() => plan.Assume(yaml));
        Assert.Contains("at most 200 values", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{ name: gamma, shape: 1e-20 }")]
    [InlineData("{ name: t, df: 1e-20 }")]
    [InlineData("{ name: lognormal, median: 1e20, log_sd: 1e20 }")]
    [InlineData("{ name: normal, sd: 1e20 }")]
    public void Extreme_distributions_still_give_usable_events(string distribution)
    {
        var plan = Simulated.Plan();
        var patients = plan.Patients(
            $"{{ response_adaptive: {{ after: 6 }}, outcomes: [{{ distribution: {distribution} }}] }}"
        );
        Assert.All(patients, patient => Assert.NotNull(plan.Endpoints[0].ReadOutcome(patient.Outcomes[0].Text, out _)));
    }

    [Fact]
    public void The_manuals_example_suits_the_example_plan()
    {
        var example = File.ReadAllText(Repository.File("docs/simulation.md")).Split("```yaml")[1].Split("```")[0];
        Assert.Equal(600, ExampleTrial.ReadDesign("").Plan.Patients(example).Count);
    }

    /// <summary>A design's plan is the one whose name begins its own, or else the one with three strata.</summary>
    [Fact]
    public void Every_validation_design_runs_under_its_plan_with_many_looks()
    {
        var otherPlans = new Dictionary<string, string>
        {
            ["unequal"] = "four-strata",
            ["unequal-smallest"] = "four-strata",
            ["odds-rare"] = "odds-four-strata",
            ["hazard-unequal"] = "hazard-four-strata",
        };
        var plans = NamesIn("examples/validation/plans").OrderByDescending(name => name.Length).ToList();
        var designs = NamesIn("examples/validation");

        Assert.NotEmpty(designs);
        Assert.All(designs, design =>
        {
            var name = otherPlans.GetValueOrDefault(design)
                ?? plans.Find(plan => design.StartsWith(plan, StringComparison.Ordinal))
                ?? "three-strata";
            var plan = Simulated.Plan(File.ReadAllText(Repository.File($"examples/validation/plans/{name}.yaml")));
            var assumptions = File.ReadAllText(Repository.File($"examples/validation/{design}.yaml"));
            Assert.InRange(plan.Study(assumptions, trials: 1).Looks, 10, 25);
        });
    }

    private static List<string> NamesIn(string folder) =>
        [
            .. Directory
                .GetFiles(Repository.File(folder), "*.yaml")
                .Select(file => Path.GetFileNameWithoutExtension(file)),
        ];
}
