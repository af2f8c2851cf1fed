namespace TrialMonitor.Tests;

public sealed class PlanStudyTests
{
    private const string TwoLooks = "planned_patients: 120\nschedule: { every_patients: 60 }";

    [Theory]
    [InlineData("decimals: 0")]
    [InlineData("decimals: 18")]
    [InlineData("scale: ratio, decimals: 0")]
    [InlineData("scale: ratio, decimals: 18")]
    [InlineData("scale: ratio, decimals: 1, range: [-5, 5]")]
    [InlineData("decimals: 0, range: [0, 1]")]
    [InlineData("decimals: 2, range: [1000.005, 1000.5]")]
    [InlineData("range: [-1e20, 1e20]")]
    [InlineData("decimals: 0, missing: ['0']")]
    [InlineData("values: [none, mild, severe]")]
    [InlineData("scale: ratio, values: { '2': 1, NA: 2.5, '1': 7 }")]
    [InlineData("scale: odds")]
    [InlineData("scale: odds, range: [0, 6]")]
    [InlineData("scale: odds, range: [0, 1000]")]
    [InlineData("scale: odds, values: [none, mild, severe]")]
    [InlineData("scale: risk, values: [alive, dead]")]
    [InlineData("scale: hazard, planned_events: 100")]
    [InlineData("scale: hazard, planned_events: 100, decimals: 0, time_unit: years, follow_up: to-cutoff")]
    [InlineData("scale: hazard, planned_events: 100, decimals: 1, time_unit: hours")]
    public void The_default_null_suits_any_endpoint(string endpoint)
    {
        var result = Simulated.Plan(Simulated.PlanText(endpoint)).Study("{}", trials: 5);
        Assert.Empty(result.Warnings);
        Assert.Equal(1, result.Looks);
    }

    [Theory]
    [InlineData("{ name: a, until: 2020-01-01 }, { name: b, from: 2020-06-01 }")]
    [InlineData("{ name: a, from: 2031-01-01 }, { name: b, from: 2031-01-01 }")]
    [InlineData("{ name: a, from: 2020-01-01, until: 2020-01-01 }")]
    [InlineData("a, { name: b, from: 2026-03-01, until: 2036-03-01 }")]
    public void The_default_null_reaches_every_arm_and_stratum(string treatments)
    {
        var plan = Simulated.Plan(
            Simulated.PlanText(
                "decimals: 0",
                treatments,
                "{ name: age, cuts: [-1, 0.5] }, { name: region, levels: [NA, EU] }",
                "planned_patients: 900"
            )
        );
        Assert.Empty(plan.Study("{}", trials: 3).Warnings);
    }

    [Fact]
    public void Cron_looks_follow_the_simulated_calendar()
    {
        var plan = Simulated.Plan(
            Simulated.PlanText(rest: "planned_patients: 240\nschedule: { cron: '0 0 1 * *', min_per_cell: 2 }")
        );

        // The first of each month from February to December, and the close.
        Assert.Equal(
            12,
            plan.Study("{ start: 2025-01-01, enrolment_days: 365, patients: 240, balance: cells }", trials: 2).Looks
        );
    }

    [Fact]
    public void A_huge_effect_is_found_at_the_first_look()
    {
        var result = Simulated
            .Plan(Simulated.PlanText(rest: TwoLooks))
            .Study(
                """
                balance: cells
                enrolment_days: 1200
                follow_up_days: 50
                heterogeneity: [{ stratum: a, shift: 4 }]
                """,
                trials: 10
            );

        var alert = Assert.Single(result.Thresholds);
        Assert.Equal((1, 60), (alert.Power?.Rate, alert.PatientsAtAlert?.Median));
        Assert.InRange(alert.DaysToAlert!.Median, 640, 650);
    }

    [Fact]
    public void Looks_by_events_find_a_huge_hazard_ratio_at_the_first()
    {
        var plan = Simulated.Plan(
            Simulated.PlanText("scale: hazard, planned_events: 240", rest: "schedule: { every_events: 120 }")
        );
        var result = plan.Study("heterogeneity: [{ stratum: a, ratio: 20 }]", trials: 10);

        var alert = Assert.Single(result.Thresholds);
        Assert.Equal((360, 2), (result.Patients, result.Looks));
        Assert.Equal((1, 120), (alert.Power?.Rate, alert.EventsAtAlert?.Median));
    }

    [Fact]
    public void One_final_test_has_the_power_of_a_plan_with_no_interim_looks()
    {
        const string Assumed = "heterogeneity: [{ stratum: a, shift: 1 }]";
        const string Pocock = "\nthresholds: [{ name: alert, function: pocock }]";
        var monitored = Simulated.Plan(Simulated.PlanText(rest: TwoLooks + Pocock)).Study(Assumed, trials: 100);
        var unmonitored = Simulated.Plan().Study(Assumed, trials: 100);

        Assert.Equal(unmonitored.Thresholds[0].Power, monitored.Thresholds[0].FinalTestPower);
        Assert.NotEqual(unmonitored.Thresholds[0].Power, monitored.Thresholds[0].Power);
    }

    [Theory]
    [InlineData("decimals: 1", "statistic: paper", "shift: 1")]
    [InlineData("decimals: 1", "statistic: weighted", "shift: 1")]
    [InlineData("scale: odds", "compare_within: { periods: { start: 2024-01-01, every_days: 250 } }", "ratio: 5")]
    [InlineData("scale: hazard, planned_events: 160", "", "ratio: 2.5")]
    public void Computing_only_decisions_gives_the_live_monitors_alerts(string endpoint, string setting, string effect)
    {
        var every = endpoint.Contains("hazard", StringComparison.Ordinal) ? "every_events" : "every_patients";
        var rest = $$"""
            planned_patients: 240
            schedule: { {{every}}: 40 }
            thresholds: [{ name: a }, { name: b, function: pocock }, { name: c, rule: anytime }]
            {{setting}}
            """;
        var plan = Simulated.Plan(Simulated.PlanText(endpoint, rest: rest));
        var assumed = $"heterogeneity: [{{ stratum: a, {effect} }}]";
        var trials = Enumerable.Range(0, 12).Select(trial => plan.Events(assumed, trial)).ToList();

        Assert.NotEmpty(Alerts(ResultDetail.Full));
        Assert.Equal(Alerts(ResultDetail.Full), Alerts(ResultDetail.DecisionsOnly));

        List<string> Alerts(ResultDetail detail) =>
            [
                .. from trial in trials.Index()
                from alert in plan.Findings(trial.Item, new FoldOptions { Detail = detail }).OfType<Alert>()
                select $"trial {trial.Index}, {alert.Threshold} at look {alert.Look}",
            ];
    }

    [Fact]
    public void False_alarms_count_every_analysis_and_power_only_those_with_heterogeneity()
    {
        var plan = Simulated.Plan(
            Simulated.PlanText(
                subgroups: Factors(4),
                rest: "planned_patients: 120\nthresholds: [{ name: watch, rule: nominal, alpha: 0.2 }]"
            )
        );
        var watch = plan.Study("heterogeneity: [{ subgroup: f1, stratum: a, shift: 0 }]", trials: 300).Thresholds[0];

        Assert.Equal(1 - Math.Pow(0.8, 4), watch.FalseAlarms.Rate, 0.09);
        Assert.Equal(0.2, watch.Power!.Rate, 0.08);
        Assert.Equal(Math.Sqrt(0.6 * 0.4 / 300), watch.FalseAlarms.Se, 0.002);
    }

    [Fact]
    public void Results_follow_the_seed_and_not_the_threads()
    {
        var plan = Simulated.Plan(Simulated.PlanText(rest: TwoLooks));
        var study = new PlanStudy(
            plan,
            plan.Assume("{ response_adaptive: { after: 30 }, heterogeneity: [{ stratum: a, shift: 1 }] }")
        );
        var alone = study.Run(new MonteCarlo(40, Seed: 7) { Threads = 1 });

        Assert.Equal(JsonFormat.Write(alone), JsonFormat.Write(study.Run(new MonteCarlo(40, Seed: 7) { Threads = 5 })));
        Assert.NotEqual(alone.NullU, study.Run(new MonteCarlo(40, Seed: 8)).NullU);
    }

    [Theory]
    [InlineData("patients: 30", "could not be tested")]
    [InlineData("outcomes: [{ shift: 10 }]", "of the outcomes fell outside")]
    [InlineData(
        "outcomes: [{ distribution: { name: normal } }, { stratum: a, shift: 10 }, { arm: drug, shift: 3 }]",
        "instead of 0.5"
    )]
    public void Assumptions_that_would_mislead_bring_a_warning(string assumptions, string warning) =>
        Assert.Contains(
            Simulated.Plan(Simulated.PlanText("range: [-10, 10]")).Study(assumptions, trials: 40).Warnings,
            text => text.Contains(warning, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("scale: hazard, planned_events: 119", "", "closed before y had its planned events")]
    [InlineData("", "compare_within: { periods: { start: 2024-01-01, every_days: 20 } }", "their block lacked an arm")]
    public void A_plan_that_asks_too_much_of_its_patients_brings_a_warning(
        string endpoint,
        string setting,
        string warning
    )
    {
        var plan = Simulated.Plan(Simulated.PlanText(endpoint, rest: $"planned_patients: 120\n{setting}"));
        Assert.Contains(plan.Study("{}", trials: 10).Warnings, text =>
            text.Contains(warning, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("none", true)]
    [InlineData("bonferroni", false)]
    public void A_controlled_threshold_that_does_not_hold_its_alpha_brings_a_warning(string multiplicity, bool warns)
    {
        var plan = Simulated.Plan(
            Simulated.PlanText(
                "decimals: 0",
                subgroups: Factors(8),
                rest: $"planned_patients: 80\nmultiplicity: {multiplicity}"
            )
        );
        Assert.Equal(
            warns,
            plan.Study("{}", trials: 60).Warnings.Any(text => text.Contains("its alpha", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_trial_too_large_to_simulate_is_refused() =>
        Assert.Throws<UnusableInputException>(() =>
            Simulated.Plan(Simulated.PlanText(rest: "planned_patients: 2000000000")).Study("{}", trials: 1)
        );

    [Fact]
    public void A_range_with_no_value_in_it_is_refused() =>
        Assert.Throws<UnusableInputException>(() =>
            Simulated.Plan(Simulated.PlanText("decimals: 0, range: [0.2, 0.8]")).Study("{}", trials: 1)
        );

    private static string Factors(int count) =>
        string.Join(", ", Enumerable.Range(1, count).Select(i => $"{{ name: f{i}, levels: [a, b] }}"));
}
