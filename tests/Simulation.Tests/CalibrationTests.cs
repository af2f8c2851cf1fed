namespace TrialMonitor.Tests;

/// <summary>A small version of the calibration in docs/validation.md, with a stratum that enrols late.</summary>
public sealed class CalibrationTests
{
    private const int Trials = 500;

    /// <summary>Three Monte Carlo standard errors around 5%.</summary>
    private static readonly double Margin = 3 * Math.Sqrt(0.05 * 0.95 / Trials);

    [Fact]
    public void The_default_rule_holds_false_alarms_near_its_alpha() =>
        Assert.InRange(FalseAlarms(thresholds: ""), 0.05 - Margin, 0.05 + Margin);

    [Fact]
    public void The_naive_rule_fails_the_same_check() =>
        Assert.InRange(FalseAlarms("thresholds: [{ name: alert, rule: nominal, alpha: 0.05 }]"), 0.05 + 2 * Margin, 1);

    [Theory]
    [InlineData("decimals: 1", "{ distribution: { name: normal }, trend: 6 }")]
    [InlineData("scale: odds", "{ distribution: { name: binary, risk: 0.02 }, trend: 2500 }")]
    [InlineData("scale: hazard, planned_events: 300, follow_up: to-cutoff", "{ trend: 200 }")]
    public void Periods_remove_the_false_alarms_of_a_trend_that_allocation_follows(string endpoint, string trend)
    {
        var assumed = $$"""
            stages:
              - { strata: { site: { c: 0 } }, arms: { placebo: 4 } }
              - { after: 180, strata: { site: { c: 2 } }, arms: { placebo: 1, drug: 4 } }
            outcomes: [{{trend}}]
            """;

        // With 150 trials, a rate of 5% stays below 11% in all but one run in 700.
        Assert.InRange(Rate(""), 0.2, 1);
        Assert.InRange(Rate("compare_within: { periods: { start: 2024-01-01, every_days: 122 } }"), 0, 0.11);

        double Rate(string blocks)
        {
            var plan = Simulated.Plan(
                Simulated.PlanText(endpoint, rest: $"planned_patients: 360\nstatistic: weighted\n{blocks}")
            );
            return plan.Study(assumed, trials: 150).Thresholds[0].FalseAlarms.Rate;
        }
    }

    private static double FalseAlarms(string thresholds)
    {
        var plan = Simulated.Plan(
            Simulated.PlanText(
                "decimals: 1",
                rest: $"planned_patients: 240\nschedule: {{ every_patients: 40 }}\n{thresholds}"
            )
        );
        var result = plan.Study(
            """
            balance: cells
            stages:
              - { strata: { site: { c: 0 } } }
              - { after: 120, strata: { site: { c: 4 } } }
            outcomes: [{ arm: drug, shift: 1 }, { stratum: b, shift: 1 }]
            """,
            Trials
        );

        Assert.Equal(6, result.Looks);
        return result.Thresholds[0].FalseAlarms.Rate;
    }
}
