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
