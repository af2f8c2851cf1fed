namespace TrialMonitor.Tests;

public class AmendmentTests
{
    private static readonly (string, double)[] Alike = [("A", 0), ("B", 0)];

    private static Plan Read(string yaml) => PlanReader.Read(yaml, "plan.yaml");

    [Fact]
    public void A_change_without_a_new_reason_is_refused_with_the_difference()
    {
        var first = Read(Timeline.Plan());
        var second = Read(Timeline.Plan(planned: 500, more: "amendment: larger trial"));

        Assert.Equal(
            PlanChange.None,
            Amendments.Classify(Read("# A comment\n" + Timeline.Plan()), [first], "plan.yaml")
        );
        Assert.Equal(PlanChange.Amended, Amendments.Classify(second, [first], "plan.yaml"));
        var refusal = Assert.Throws<UnusableInputException>(() =>
            Amendments.Classify(first, [first, second], "plan.yaml")
        );
        Assert.Contains("- planned_patients: 500\n  + planned_patients: 400", refusal.Message);
        Assert.Throws<UnusableInputException>(() =>
            Amendments.Classify(
                Read(Timeline.Plan(planned: 600, more: "amendment: larger trial")),
                [first, second],
                "plan.yaml"
            )
        );
    }

    [Theory]
    [InlineData("name: a", "name: a, rule: anytime")]
    [InlineData("name: a, rule: anytime", "name: b")]
    [InlineData("name: a, rule: anytime", "name: a, rule: anytime, effect_size: 0.4")]
    public void A_threshold_that_would_start_afresh_may_join_the_old_one_but_not_replace_it(string old, string fresh)
    {
        Plan[] history = [Read(Timeline.Plan(threshold: old))];
        Plan Amended(string thresholds) => Read(Timeline.Plan(threshold: thresholds, more: "amendment: another rule"));

        Assert.Contains(
            "cannot swap",
            Assert.Throws<UnusableInputException>(() => Amendments.Classify(Amended(fresh), history, "p")).Message
        );
        Assert.Equal(
            PlanChange.Amended,
            Amendments.Classify(Amended($"{old} }}, {{ {fresh.Replace("name: a", "name: b")}"), history, "p")
        );
    }

    [Theory]
    [InlineData("name: alert")]
    [InlineData("name: renamed")]
    public void Spent_alpha_stays_spent_when_the_trial_grows(string threshold)
    {
        var trial = new Timeline(Timeline.Plan());
        trial.Enrol(90, Alike);
        trial.Look();
        trial.Amend(Timeline.Plan(planned: 800, threshold: threshold));
        trial.Enrol(10, Alike);
        trial.Look();
        trial.Look(Trigger.Close);

        Assert.Equal((0, trial.Checks[0].AlphaSpent), (trial.Checks[1].Level, trial.Checks[1].AlphaSpent));
        // SciPy, integrating the bivariate normal of looks at 360 and 400 patients.
        Assert.Equal(0.04007, trial.Checks[2].Level, 0.0005);
        Assert.NotEqual(trial.Looks[0].PlanHash, trial.Looks[1].PlanHash);
    }

    [Fact]
    public void An_amendment_that_leaves_the_data_alone_leaves_the_levels_alone()
    {
        var plain = new Timeline(Timeline.Plan("every_patients: 100"));
        var amended = new Timeline(Timeline.Plan("every_patients: 100"));
        plain.Enrol(100, Alike);
        amended.Enrol(60, Alike);
        amended.Amend(Timeline.Plan("every_patients: 100", sites: "New, A, B"));
        amended.Enrol(40, Alike);

        Assert.Equal(plain.Checks, amended.Checks);
    }

    [Fact]
    public void A_new_analysis_shares_only_the_alpha_that_is_left()
    {
        var trial = new Timeline(Timeline.Plan(threshold: "name: a, function: power, gamma: 1"));
        trial.Enrol(80, Alike);
        trial.Look();
        trial.Amend(Timeline.Plan(threshold: "name: a, function: power, gamma: 1").Replace("[drug]", "[drug, other]"));
        foreach (var site in new[] { "A", "A", "B", "B" })
            trial.Add("other", site, trial.Patients.Count);

        Assert.Equal(
            [0.04, 0.01],
            trial
                .Look(Trigger.Close)
                .Analyses.Select(analysis => Math.Round(analysis.Thresholds![0].AlphaSpent!.Value, 12))
        );
    }

    [Theory]
    [InlineData("name: alert, alpha: 0.1")]
    [InlineData("name: renamed")]
    public void No_old_alert_is_sent_again(string threshold)
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 100"));
        trial.Enrol(50, ("A", 0), ("B", 2));
        trial.Amend(Timeline.Plan("every_patients: 100", threshold));
        trial.Enrol(50, ("A", 0), ("B", 2));

        Assert.True(trial.Checks[^1].Crossed);
        Assert.Single(trial.Alerts);
    }

    [Fact]
    public void A_new_factor_reads_baselines_that_were_sent_before_it()
    {
        var trial = new Timeline(Timeline.Plan());
        trial.Send("outcome", "p", "'arm':'drug','baseline':{'site':'A','age':70},'outcomes':{'y':1}");
        trial.Amend(Timeline.Plan().Replace("name: site, levels: [A, B]", "name: age, cuts: [50, 65]"));

        Assert.Equal([new("<=50", 0, 0), new("(50,65]", 0, 0), new(">65", 1, 0)], trial.Analysis.LeftOut);
    }
}
