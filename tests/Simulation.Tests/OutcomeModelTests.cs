namespace TrialMonitor.Tests;

/// <summary>Each tolerance is about three and a half standard errors.</summary>
public sealed class OutcomeModelTests
{
    [Fact]
    public void An_odds_ratio_multiplies_the_odds_above_every_value()
    {
        var arms = OutcomesByArm(
            "scale: odds, values: [mild, moderate, severe]",
            "{ name: discrete, weights: { severe: 20, mild: 50, moderate: 30 } }",
            ratio: "3"
        );

        Assert.Equal(0.5, arms[0].ShareOf(outcome => outcome.Text != "mild"), 0.018);
        Assert.Equal(0.2, arms[0].ShareOf(outcome => outcome.Text == "severe"), 0.014);

        // Odds of 1 and 1/4 become 3 and 3/4.
        Assert.Equal(3 / 4.0, arms[1].ShareOf(outcome => outcome.Text != "mild"), 0.016);
        Assert.Equal(3 / 7.0, arms[1].ShareOf(outcome => outcome.Text == "severe"), 0.018);
    }

    [Theory]
    [InlineData("scale: risk", "1")]
    [InlineData("scale: risk, values: [alive, dead]", "dead")]
    [InlineData("scale: risk, range: [1, 2]", "2")]
    public void A_risk_ratio_multiplies_the_risk_of_the_higher_value(string endpoint, string higher)
    {
        var arms = OutcomesByArm($"decimals: 0, {endpoint}", "{ name: binary, risk: 0.2 }", ratio: "3");

        Assert.Equal(0.2, arms[0].ShareOf(outcome => outcome.Text == higher), 0.014);
        Assert.Equal(0.6, arms[1].ShareOf(outcome => outcome.Text == higher), 0.018);
    }

    [Fact]
    public void A_risk_above_one_is_out_of_range()
    {
        var arms = OutcomesByArm("scale: risk", "{ name: binary, risk: 0.6 }", ratio: "2");

        Assert.DoesNotContain(arms[0], outcome => outcome.OutOfRange);
        Assert.All(arms[1], outcome => Assert.Equal((1, true), (outcome.Value, outcome.OutOfRange)));
    }

    [Theory]
    [InlineData(50)]
    [InlineData(100)]
    [InlineData(200)]
    public void A_hazard_ratio_raises_survival_to_its_power(int day)
    {
        var arms = OutcomesByArm(
            "scale: hazard, decimals: 0",
            "{ name: weibull, median: 100, shape: 2 }",
            ratio: "0.5"
        );
        var survival = Math.Pow(0.5, Math.Pow(day / 100.0, 2));

        Assert.Equal(survival, arms[0].ShareOf(outcome => outcome.Value > day), 0.018);
        Assert.Equal(Math.Sqrt(survival), arms[1].ShareOf(outcome => outcome.Value > day), 0.018);
    }

    private static ILookup<int, Measurement> OutcomesByArm(string endpoint, string distribution, string ratio) =>
        Simulated
            .Plan(Simulated.PlanText(endpoint, rest: Simulated.NominalOnly))
            .Patients(
                $$"""
                patients: 20000
                outcomes: [{ distribution: {{distribution}} }, { arm: drug, ratio: {{ratio}} }]
                """
            )
            .ToLookup(patient => patient.Arm, patient => patient.Outcomes[0]);
}
