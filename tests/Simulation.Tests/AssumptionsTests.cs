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
    public void A_mistake_is_named_with_its_line(string yaml, string cause)
    {
        var error = Assert.Throws<UnusableInputException>(() => Simulated.Plan().Assume("# A comment\n" + yaml));
        Assert.StartsWith("assumed.yaml, line 2: ", error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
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
        Assert.Equal(600, ExampleTrial.Plan.Patients(example).Count);
    }

    [Fact]
    public void Every_validation_file_is_usable()
    {
        var plan = Simulated.Plan(File.ReadAllText(Repository.File("examples/validation/plans/three-strata.yaml")));
        var files = Directory.GetFiles(Repository.File("examples/validation"), "*.yaml");

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(600, plan.Patients(File.ReadAllText(file)).Count));
    }
}
