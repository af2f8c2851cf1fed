namespace TrialMonitor.Tests;

/// <summary>Amendments that would lose patients or return alpha, and those that put a mistake right.</summary>
public class AmendmentGuardTests
{
    private const string Schedule = "every_patients: 60, min_per_cell: 2";
    private static readonly (string, double)[] ThreeSites = [("A", 0), ("B", 0), ("C", 0)];

    private static string Plan(string sites = "A, B, C", string more = "", int planned = 400) =>
        Timeline.Plan(Schedule, planned: planned, sites: sites, more: more);

    private static Timeline Running(RulesVersion rules = Rules.Current)
    {
        var trial = new Timeline(Plan(), rules: rules);
        trial.Enrol(20, ThreeSites);
        return trial;
    }

    [Fact]
    public void A_respelt_level_is_refused_with_the_count_and_the_remedy()
    {
        var refusal = Assert.Single(Running().Preview(Plan("A, B, Sea")).Refusals);

        Assert.Contains("40 of 120 patients leave the analyses by site", refusal);
        Assert.Contains("renamed: { levels: { site: { \"C\": NEW } } }", refusal);
    }

    [Theory]
    [InlineData("[drug]", "[active]")]
    [InlineData("control: placebo", "control: dummy")]
    public void A_respelt_arm_is_refused(string text, string replacement)
    {
        var preview = Running().Preview(Plan().Replace(text, replacement));

        Assert.Contains(
            "plan.yaml: Under the amended plan, 60 of 120",
            Assert.Throws<UnusableInputException>(() => preview.ThrowIfRefused("plan.yaml")).Message
        );
    }

    [Theory]
    [InlineData("B, C", "B, Sea", "renamed: { levels: { site: { C: Sea } } }", 40)]
    [InlineData("[drug]", "[active]", "renamed: { arms: { drug: active } }", 60)]
    public void A_later_plan_that_forgets_a_renaming_is_refused(string text, string respelt, string renamed, int lost)
    {
        var trial = Running();
        trial.Amend(Plan(more: renamed).Replace(text, respelt));

        var preview = trial.Preview(Plan(planned: 500).Replace(text, respelt));

        Assert.Contains($"{lost} of 120 patients leave", Assert.Single(preview.Refusals));
    }

    [Fact]
    public void A_respelt_outcome_label_is_refused()
    {
        var plan = Plan().Replace("decimals: 3", "values: [mild, severe]");
        var trial = new Timeline(plan);
        trial.Send("outcome", "p", "'arm':'drug','outcomes':{'y':'mild'}");

        Assert.Single(trial.Preview(plan.Replace("mild", "slight")).Refusals);
        Assert.Empty(trial.Preview(plan.Replace("[mild, severe]", "{ mild: 1, slight: 1, severe: 2 }")).Refusals);
    }

    [Theory]
    [InlineData("A, B", "")]
    [InlineData("A, B, D", "dropped: { levels: { site: [C] } }")]
    public void A_level_that_is_dropped_on_purpose_is_accepted_and_the_statistician_is_told(string sites, string more)
    {
        var trial = Running();
        var preview = trial.Preview(Plan(sites, more));
        trial.Amend(Plan(sites, more));

        Assert.Empty(preview.Refusals);
        Assert.Equal(Assert.Single(preview.Effects), Assert.Single(trial.NoticesOf(NoticeCause.PatientsLeft)).Message);
    }

    [Fact]
    public void Names_that_are_mapped_keep_their_patients_their_alpha_and_their_levels()
    {
        var renamed = Plan("A, B, Sea", "renamed: { arms: { drug: active }, levels: { site: { C: Sea } } }")
            .Replace("[drug]", "[active]");
        var plain = Running();
        var amended = Running();
        Assert.Empty(amended.Preview(renamed).Refusals);

        amended.Amend(renamed);
        plain.Enrol(40, ThreeSites);
        amended.Enrol(40, ThreeSites);

        Assert.Equal(plain.Checks, amended.Checks);
        Assert.Equal(["A", "B", "Sea"], amended.Analysis.Strata.Select(stratum => stratum.Name));
        Assert.Equal(Verdict.Accepted, amended.Send("enrolled", "p5", "'arm':'active','baseline':{'site':'Sea'}"));
        Assert.Single(
            amended.Preview(renamed.Replace("arms: { drug: active }, ", "").Replace("[active]", "[active, b]")).Refusals
        );
    }

    [Fact]
    public void A_renamed_treatment_does_not_alert_again()
    {
        var trial = new Timeline(Plan());
        trial.Enrol(40, ("A", 0), ("B", 2), ("C", 0));
        trial.Amend(Plan(more: "renamed: { arms: { drug: active } }").Replace("[drug]", "[active]"));
        trial.Enrol(20, ("A", 0), ("B", 2), ("C", 0));

        Assert.True(trial.Checks[^1].Crossed);
        Assert.Single(trial.Alerts);
    }

    [Fact]
    public void A_planned_size_below_the_present_count_is_refused_unless_it_was_so_already()
    {
        var overrun = new Timeline(Plan(planned: 100));
        overrun.Enrol(20, ThreeSites);

        Assert.Contains("119 is below the 120", Assert.Single(Running().Preview(Plan(planned: 119)).Refusals));
        Assert.Empty(Running().Preview(Plan(planned: 120)).Refusals);
        Assert.Empty(overrun.Preview(Plan("A, B, C, D", planned: 100)).Refusals);
    }

    [Fact]
    public void A_scale_with_too_few_values_is_refused_and_if_forced_is_a_stated_result()
    {
        var trial = Running();
        var risk = Plan().Replace("decimals: 3", "scale: risk");
        Assert.Contains("third value", Assert.Single(trial.Preview(risk).Refusals));

        trial.Amend(risk);
        Assert.Equal(AnalysisStatus.TooManyValues, trial.Look().Analyses[0].Status);
        Assert.False(trial.State.CanAlert);
        trial.RetractAll();
        Assert.Equal(AnalysisStatus.TooFewStrata, trial.Analysis.Status);
    }

    [Theory]
    [InlineData(RulesVersion.First)]
    [InlineData(RulesVersion.Second)]
    internal void The_amendment_that_adds_a_level_takes_in_its_rejected_patients(RulesVersion rejectedUnder)
    {
        var trial = Running(rejectedUnder);
        for (var i = 0; i < 9; i++)
        {
            var arm = i % 2 == 0 ? "drug" : "placebo";
            Assert.Equal(Verdict.Rejected, trial.Send("enrolled", $"d{i}", $"'arm':'{arm}','baseline':{{'site':'D'}}"));
            trial.Send("outcome", $"d{i}", $"'outcomes':{{'y':{i}}}");
        }

        Assert.Equal(rejectedUnder == RulesVersion.First ? 0 : 1, trial.NoticesOf(NoticeCause.UnknownName).Count);
        trial.Upgrade();
        Assert.Contains("9 patients", Assert.Single(trial.State.Cautions).Message);
        Assert.Contains("9 rejected events", Assert.Single(trial.Preview(Plan("A, B, C, D")).Effects));

        trial.Amend(Plan("A, B, C, D"));
        Assert.Equal(129, trial.Analysis.Patients);
        Assert.Equal(0, trial.Trial.Rejected);
        Assert.Empty(trial.State.Cautions);
        Assert.Contains("9 events", Assert.Single(trial.NoticesOf(NoticeCause.EventsTakenIn)).Message);
        trial.AssertRestartAgrees();
    }

    [Fact]
    public void Under_the_first_rules_an_amendment_takes_nothing_in()
    {
        var trial = Running(RulesVersion.First);
        trial.Send("outcome", "d", "'arm':'drug','baseline':{'site':'D'},'outcomes':{'y':1}");
        trial.Amend(Plan("A, B, C, D"));

        Assert.Equal(120, trial.Trial.Accrual().Enrolled);
    }

    [Fact]
    public void A_rejected_event_that_was_since_put_right_is_not_taken_in_over_it()
    {
        var trial = Running();
        trial.Send("enrolled", "x", "'arm':'drug','baseline':{'site':'D'}");
        trial.Send("outcome", "x", "'arm':'drug','baseline':{'site':'A'},'outcomes':{'y':1}");
        trial.Amend(Plan("A, B, C, D"));

        Assert.Equal(21, trial.Analysis.Strata[0].Treated);
        Assert.Equal(1, trial.Trial.Rejected);
    }

    [Fact]
    public void A_mistyped_level_is_a_caution_only_until_it_is_sent_again_or_retracted()
    {
        var trial = Running();
        trial.Send("enrolled", "x", "'arm':'drug','baseline':{'site':'Z'}");
        trial.Send("enrolled", "y", "'arm':'drug','baseline':{'site':'Z'}");
        trial.Send("enrolled", "x", "'arm':'drug','baseline':{'site':'A'}");
        trial.Amend(Plan(planned: 500));
        Assert.Contains("1 patient ", Assert.Single(trial.State.Cautions).Message);

        trial.Retract("y");
        Assert.Empty(trial.State.Cautions);
    }

    [Theory]
    [InlineData(false, "a 0.2", "a 0.4, b 0.2")]
    [InlineData(false, "a 0.2, b 0.4", "a 0.4, b 0.2")]
    [InlineData(false, "a 0.2", "c 0.4, b 0.2")]
    [InlineData(false, "s, t", "s, a 0.2")]
    [InlineData(false, "s", "n", "a 0.2")]
    [InlineData(true, "a 0.2", "a 0.2, b 0.4")]
    [InlineData(true, "a 0.2", "b 0.2")]
    [InlineData(true, "s, t", "s", "s, a 0.2")]
    [InlineData(true, "n", "n, s")]
    public void No_amendment_lets_a_threshold_start_afresh_in_anothers_place(bool isAccepted, params string[] plans)
    {
        static string Threshold(string brief) =>
            brief.Split(' ') switch
            {
                [var name, var size] => $"name: {name}, rule: anytime, effect_size: {size}",
                ["n"] => "name: n, rule: nominal",
                _ => $"name: {brief}",
            };
        var history = plans
            .Select(plan => string.Join(" }, { ", plan.Split(", ").Select(Threshold)))
            .Select(
                (thresholds, i) => PlanReader.Read(Timeline.Plan(threshold: thresholds, more: $"amendment: v{i}"), "p")
            )
            .ToList();

        var refusal = Record.Exception(() => Amendments.Classify(history[^1], history[..^1], "p"));

        Assert.Equal(isAccepted, refusal is null);
        Assert.True(refusal is null or UnusableInputException);
    }
}
