namespace TrialMonitor.Tests;

/// <summary>Binary and ordinal outcomes through the fold.</summary>
public class CategoricalEndpointTests
{
    private static Timeline NewTrial(string keys, string threshold = "name: alert") =>
        new(Timeline.Plan("", threshold).Replace("decimals: 3", keys));

    /// <summary>Adds 100 patients to each arm of a site, of whom so many have the event.</summary>
    private static void AddSite(Timeline trial, string site, int treatedEvents, int controlEvents)
    {
        for (var i = 0; i < 100; i++)
        {
            trial.Add("drug", site, i < treatedEvents ? 1 : 0);
            trial.Add("placebo", site, i < controlEvents ? 1 : 0);
        }
    }

    [Theory]
    [InlineData("odds", 10.0 * 60 / (90 * 40), "odds ratio", "0.167 (")]
    [InlineData("risk", 10.0 / 40, "risk ratio", "0.25 (")]
    [InlineData("additive", -0.3, "risk difference", "-30 (")]
    public void A_binary_outcome_is_shown_and_told_in_its_scales_terms(
        string scale,
        double effect,
        string measure,
        string figure
    )
    {
        var trial = NewTrial($"scale: {scale}, better: lower");
        AddSite(trial, "A", 10, 40);
        AddSite(trial, "B", 45, 40);
        var analysis = trial.Look().Analyses[0];

        Assert.Equal(effect, analysis.Strata[0].Estimate!.Value, 1e-8);
        Assert.Equal(
            [10, 40, 135],
            [analysis.Strata[0].TreatedEvents, analysis.Strata[0].ControlEvents, analysis.Events]
        );
        var message = Assert.Single(trial.Alerts).Message;
        Assert.Contains("more favourable in A than in B", message);
        Assert.Contains($"The {measure}, with its unadjusted 95% interval, is {figure}", message);
        Assert.Contains("in A (events in 10 of 100 treated and 40 of 100 controls)", message);
        trial.AssertRestartAgrees();
    }

    [Fact]
    public void The_test_is_Raos_for_the_interaction()
    {
        var trial = NewTrial("scale: odds");
        AddSite(trial, "A", 10, 40);
        AddSite(trial, "B", 45, 40);

        // R: anova(glm(cbind(y, 100 - y) ~ site + arm, binomial), glm(… ~ site * arm, binomial), test = "Rao")
        Assert.Equal(17.876926, trial.Analysis.Q!.Value, 1e-5);
        Assert.Equal(trial.Analysis.P, trial.Analysis.PSmallSample);
    }

    [Theory]
    [InlineData("odds", "nominal")]
    [InlineData("odds", "spending")]
    [InlineData("odds", "anytime")]
    [InlineData("risk", "nominal")]
    [InlineData("risk", "spending")]
    [InlineData("risk", "anytime")]
    public void No_rule_goes_silent_on_an_arm_without_events_and_corrections_can_undo_it(string scale, string rule)
    {
        var trial = NewTrial($"scale: {scale}", $"name: alert, rule: {rule}");
        AddSite(trial, "A", 0, 40);
        AddSite(trial, "B", 40, 40);
        trial.Look();

        var alert = Assert.Single(trial.Alerts);
        Assert.Null(alert.Analysis.Strata[0].Effect);
        Assert.Contains("where the ratio is zero, because no treated patient", alert.Message);

        foreach (var patient in trial.Patients.Where(patient => patient is { Arm: "drug", Site: "A" }).Take(40))
            trial.Correct(patient.Id, 1);
        Assert.Equal(AlertState.Unsupported, trial.Alerts[^1].State);
    }

    [Theory]
    [InlineData(0, AnalysisStatus.TooFewStrata)]
    [InlineData(30, AnalysisStatus.NoCommonRatio)]
    internal void No_events_in_the_trial_or_in_a_whole_arm_is_a_stated_result(int controlEvents, AnalysisStatus status)
    {
        var trial = NewTrial("scale: risk");
        AddSite(trial, "A", 0, controlEvents);
        AddSite(trial, "B", 0, controlEvents);
        var analysis = trial.Look().Analyses[0];

        Assert.Equal(status, analysis.Status);
        Assert.Contains(trial.State.BlindSpots, spot =>
            spot.MessageAndRemedy.Contains(analysis.Reason!, StringComparison.Ordinal)
        );
        Assert.DoesNotMatch("NaN|Infinity", JsonFormat.Write(analysis));
    }

    [Fact]
    public void A_third_value_on_the_risk_scale_is_rejected_and_told_and_a_correction_frees_its_place()
    {
        var trial = NewTrial("scale: risk");
        trial.Add("drug", "A", 0);
        trial.Add("drug", "A", 11);

        Assert.Equal(Verdict.Rejected, trial.Send("outcome", "x", "'outcomes':{'y':1}"));
        Assert.StartsWith("'outcomes.y' is a third value", trial.LastReason);
        Assert.Single(trial.NoticesOf(NoticeCause.UnknownName));
        trial.Correct("p2", 1);
        Assert.Equal(2, trial.Trial.Accrual().Endpoints[0].WithOutcome);
    }

    [Fact]
    public void The_odds_scale_takes_two_hundred_values()
    {
        var trial = NewTrial("scale: odds");
        for (var value = 0; value < 200; value++)
            trial.Add("drug", "A", value);

        Assert.Equal(Verdict.Rejected, trial.Send("outcome", "x", "'outcomes':{'y':200}"));
        Assert.Contains("limit of 200 distinct values", trial.LastReason);
        Assert.Equal(Verdict.Accepted, trial.Send("outcome", "x", "'outcomes':{'y':199}"));
    }

    [Fact]
    public void An_ordinal_outcome_gives_counts_by_labelled_category()
    {
        var trial = NewTrial("scale: odds, values: [none, mild, severe]");
        for (var i = 0; i < 120; i++)
            trial.Add(i % 2 == 0 ? "drug" : "placebo", i < 60 ? "A" : "B", 1 + i / 2 % 3);

        Assert.Equal([new(1, "none"), new(2, "mild"), new(3, "severe")], trial.Analysis.Categories!);
        Assert.Equal([10, 10, 10], trial.Analysis.Strata[0].TreatedCounts!);
        Assert.Equal(1, trial.Analysis.Overall!.Effect!.Value, 1e-9);
        Assert.Null(trial.Analysis.Events);
    }

    [Fact]
    public void The_first_rules_show_no_risks()
    {
        var trial = new Timeline(Timeline.Plan(), rules: RulesVersion.First);
        AddSite(trial, "A", 10, 40);
        AddSite(trial, "B", 45, 40);

        Assert.DoesNotMatch("\"effect\"|events|risk", JsonFormat.Write(trial.Analysis));
    }
}
