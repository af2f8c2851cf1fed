namespace TrialMonitor.Tests;

/// <summary>The monitor says so whenever it could not raise an alert, and the statistician can put it right.</summary>
public class WatchStateTests
{
    private static readonly (string, double)[] Alike = [("A", 0), ("B", 0)];
    private static readonly (string, double)[] Unlike = [("A", 0), ("B", 2)];
    private static readonly VoidRequest TestData = new("taken on test data");

    /// <summary>A site loads 300 test patients into a trial of 400, and retracts them.</summary>
    private static Timeline AfterTestPatients(
        string schedule,
        RulesVersion rules = Rules.Current,
        string threshold = "name: alert"
    )
    {
        var trial = new Timeline(Timeline.Plan(schedule, threshold), rules: rules);
        trial.Enrol(75, Alike);
        trial.RetractAll();
        return trial;
    }

    [Theory]
    [InlineData(RulesVersion.First, "every_patients: 100", new[] { 100, 200, 300 })]
    [InlineData(RulesVersion.Second, "every_patients: 100", new[] { 100, 200, 300, 100, 200, 300 })]
    [InlineData(RulesVersion.Second, "at_patients: [300]", new[] { 300, 300 })]
    internal void Looks_by_count_go_on_after_retractions_undo_them(RulesVersion rules, string schedule, int[] counts)
    {
        var trial = AfterTestPatients(schedule, rules);
        trial.Enrol(75, Unlike);

        Assert.Equal(counts, trial.Looks.Select(look => look.Patients));
    }

    [Fact]
    public void Alpha_spent_on_test_data_is_a_blind_spot_until_its_looks_are_voided()
    {
        var trial = AfterTestPatients("every_patients: 100");
        trial.Enrol(25, Unlike);
        Assert.Empty(trial.Alerts);
        Assert.Equal([NoticeCause.AlphaSpentAhead], trial.BlindSpots);
        Assert.DoesNotMatch("alpha|void", trial.State.BlindSpots[0].Message);
        Assert.Contains("void them", Assert.Single(trial.NoticesOf(NoticeCause.AlphaSpentAhead)).Message);

        var recorded = trial.Looks.ConvertAll(JsonFormat.Write);
        trial.Void(TestData with { By = "Ada" });
        Assert.True(trial.State.CanAlert);
        Assert.Equal([1, 2, 3, 4], Assert.Single(trial.State.Voided).Looks);
        var notice = Assert.Single(trial.NoticesOf(NoticeCause.Voided));
        Assert.True(notice.ForBoard);
        Assert.Matches(@"\(Ada\) has voided looks 1 to 4 of y.*taken on test data", notice.Message);

        trial.Enrol(25, Unlike);
        Assert.Equal(5, Assert.Single(trial.Alerts).Look);
        Assert.Equal(recorded, trial.Looks.Take(4).Select(JsonFormat.Write));
        trial.AssertRestartAgrees();
    }

    [Fact]
    public void After_a_void_the_levels_are_those_of_a_trial_that_never_took_the_looks()
    {
        var trial = AfterTestPatients("every_patients: 100");
        trial.Void(TestData);
        trial.Enrol(50, Alike);

        // 4 (1 − Φ(z / √t)) at t = 0.25, by SciPy: a first look's level is all that it may spend.
        Assert.Equal(1.47336e-5, trial.Checks[3].Level, 1e-9);
        Assert.Equal(0.00305065, trial.Checks[4].AlphaSpent!.Value, 1e-7);
    }

    [Fact]
    public void A_look_that_outlives_a_voided_one_is_charged_its_whole_level()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 100", "name: alert, function: pocock"));
        trial.Enrol(50, Alike);
        trial.Void(TestData with { ToLook = 1 });
        trial.Look();

        var kept = trial.Checks[1];
        Assert.InRange(trial.Checks[2].Level, kept.AlphaSpent!.Value - kept.Level, kept.AlphaSpent.Value);
        Assert.Equal([1], trial.State.Voided[0].Looks);
    }

    [Theory]
    [InlineData("nominal")]
    [InlineData("spending")]
    [InlineData("anytime")]
    public void Voiding_a_look_withdraws_its_alert_and_the_threshold_can_fire_again(string rule)
    {
        var trial = new Timeline(Timeline.Plan("", $"name: alert, rule: {rule}"));
        trial.Enrol(40, Unlike);
        trial.Look();
        trial.Void(TestData);
        trial.RetractAll();
        trial.Enrol(40, Alike);
        trial.Look();
        trial.Enrol(60, ("A", 3), ("B", 0));
        trial.Look();

        Assert.Equal(
            [AlertState.Firing, AlertState.Voided, AlertState.Firing],
            trial.Alerts.Select(alert => alert.State)
        );
        Assert.Equal([1, 1, 3], trial.Alerts.Select(alert => alert.Look));
        Assert.Equal(trial.Alerts[0].Id, trial.Alerts[1].RefersTo);
        Assert.Contains(TestData.Reason, trial.Alerts[1].Message);
    }

    [Fact]
    public void A_close_by_mistake_is_noticed_at_the_next_patient_and_can_be_voided()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 100, cron: '0 6 * * *'"));
        trial.Enrol(25, Alike);
        trial.Look(Trigger.Close);
        Assert.Equal(NoticeCause.Closed, Assert.Single(trial.Notices).Cause);
        trial.Enrol(10, Unlike);

        Assert.Equal([NoticeCause.Closed], trial.BlindSpots);
        Assert.Single(trial.NoticesOf(NoticeCause.PatientsAfterClose));
        Assert.Contains("40 patients", Assert.Single(trial.State.Cautions).Message);

        trial.Void(new VoidRequest("closed by mistake") { CloseOnly = true });
        Assert.True(trial.State.CanAlert);
        Assert.NotNull(trial.NextCron);
        Assert.Equal([2], trial.State.Voided[0].Looks);
        trial.Enrol(40, Unlike);
        Assert.Equal(AlertState.Firing, Assert.Single(trial.Alerts).State);
        trial.AssertRestartAgrees();
    }

    [Theory]
    [InlineData(RulesVersion.First)]
    [InlineData(RulesVersion.Second)]
    internal void Reopening_takes_the_look_that_the_close_had_kept_back(RulesVersion rulesAtClose)
    {
        var trial = new Timeline(Timeline.Plan("at_patients: [100, 300]"), rules: rulesAtClose);
        trial.Enrol(25, Alike);
        trial.Look(Trigger.Close);
        trial.Enrol(55, Unlike);
        trial.Upgrade();

        trial.Void(new VoidRequest("closed by mistake") { CloseOnly = true });

        Assert.Equal([100, 100, 320], trial.Looks.Select(look => look.Patients));
        Assert.Equal(3, Assert.Single(trial.Alerts).Look);
        trial.AssertRestartAgrees();
    }

    [Theory]
    [InlineData("nominal")]
    [InlineData("spending")]
    [InlineData("anytime")]
    public void Voiding_an_alerts_look_does_not_lose_a_later_crossing(string rule)
    {
        var trial = new Timeline(Timeline.Plan("", $"name: alert, rule: {rule}"));
        trial.Enrol(40, Unlike);
        trial.Look();
        trial.Enrol(40, Unlike);
        trial.Look(Trigger.Close);

        trial.Void(new VoidRequest("taken by accident") { ToLook = 1 });
        trial.RetractAll();

        Assert.Equal(
            [(AlertState.Firing, 1), (AlertState.Voided, 1), (AlertState.Firing, 2), (AlertState.Unsupported, 2)],
            trial.Alerts.Select(alert => (alert.State, alert.Look))
        );
        Assert.Equal(trial.Looks[1].Analyses[0].P!.Value, trial.Alerts[2].Analysis.P!.Value, 1e-12);
        trial.AssertRestartAgrees();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_later_crossing_that_is_void_or_retracted_raises_nothing(bool isVoid)
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 160"));
        trial.Enrol(80, Unlike);
        if (isVoid)
            trial.Void(TestData with { FromLook = 2 });
        else
            trial.RetractAll();

        trial.Void(TestData with { ToLook = 1 });

        Assert.True(trial.Checks[1].Crossed);
        Assert.Equal(AlertState.Voided, trial.Alerts[^1].State);
        Assert.Single(trial.Alerts, alert => alert.State == AlertState.Firing);
    }

    [Theory]
    [InlineData("at_patients: [400], cron: '0 6 * * MON'", 50)]
    [InlineData("every_patients: 4", 72)]
    public void Alpha_spent_ahead_is_judged_at_the_look_that_comes_first(string schedule, int realPerCell)
    {
        var trial = new Timeline(Timeline.Plan(schedule));
        trial.Enrol(75, Alike);
        trial.Look();
        trial.RetractAll();

        trial.Enrol(realPerCell, Unlike);

        Assert.Equal([NoticeCause.AlphaSpentAhead], trial.BlindSpots);
        Assert.NotEmpty(trial.NoticesOf(NoticeCause.AlphaSpentAhead));
        trial.Look();
        Assert.Equal(0, trial.Checks[^1].Level);
    }

    [Fact]
    public void Voiding_one_endpoints_final_look_voids_the_whole_close()
    {
        var trial = new Timeline(Timeline.Plan().Replace("decimals: 3 }", "decimals: 3 }, { name: z }"));
        trial.Look();
        trial.Look(Trigger.Close);
        trial.Void(TestData with { Endpoint = "Z" });

        Assert.False(trial.Trial.Closed);
        Assert.Equal(
            ["y 2", "z 1,2"],
            trial.State.Voided.Select(one => $"{one.Endpoint} {string.Join(',', one.Looks)}")
        );
    }

    [Fact]
    public void A_void_that_names_nothing_is_explained_and_changes_nothing()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 100"));
        trial.Enrol(25, Alike);
        VoidRequest[] requests =
        [
            new(" "),
            TestData with
            {
                Endpoint = "z",
            },
            TestData with
            {
                CloseOnly = true,
            },
            TestData with
            {
                FromLook = 2,
            },
        ];

        Assert.Distinct(
            requests.Select(request => trial.Trial.VoidProblem(request) ?? throw new InvalidOperationException())
        );
        Array.ForEach(requests, trial.Void);
        Assert.Empty(trial.Notices);
        Assert.Empty(trial.State.Voided);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(4000)]
    public void Running_out_of_alpha_is_told_at_nine_tenths_and_at_the_end(int firstPlanned)
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 100", planned: firstPlanned));
        trial.Enrol(50, Alike);
        trial.Amend(Timeline.Plan("every_patients: 100"));
        trial.Enrol(39, Alike);
        Assert.Empty(trial.Notices);

        trial.Enrol(1, Alike);
        Assert.Contains("360 of the 400", Assert.Single(trial.NoticesOf(NoticeCause.AlphaLow)).Message);
        Assert.True(trial.State.CanAlert);

        trial.Enrol(60, Alike);
        Assert.Equal(
            [NoticeCause.AlphaLow, NoticeCause.AlphaExhausted],
            trial.Notices.Select(notice => notice.Cause!.Value)
        );
        Assert.Equal([NoticeCause.AlphaExhausted], trial.BlindSpots);
    }

    [Theory]
    [InlineData("anytime", true)]
    [InlineData("nominal", false)]
    public void Only_a_controlled_threshold_makes_up_for_one_that_is_spent(string rule, bool canAlert)
    {
        var trial = new Timeline(
            Timeline.Plan("every_patients: 40", $"name: a }}, {{ name: b, rule: {rule}", planned: 40)
        );
        trial.Enrol(10, Alike);

        Assert.Equal(canAlert, trial.State.CanAlert);
        Assert.Single(trial.NoticesOf(NoticeCause.AlphaExhausted));
    }

    [Fact]
    public void A_trial_that_has_only_begun_is_blind_but_that_is_no_news_until_a_look()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40"));
        trial.Enrol(19, ("A", 0));
        Assert.Equal([NoticeCause.TooFewStrata], trial.BlindSpots);
        Assert.Empty(trial.Notices);

        trial.Enrol(21, ("A", 0));
        Assert.Single(trial.NoticesOf(NoticeCause.TooFewStrata));
        trial.Enrol(10, ("B", 0));
        Assert.True(trial.State.CanAlert);
    }

    [Fact]
    public void A_schedule_that_has_run_out_is_a_blind_spot()
    {
        var trial = new Timeline(Timeline.Plan("at_patients: [40]"));
        trial.Enrol(10, Alike);

        Assert.Equal([NoticeCause.NoLookScheduled], trial.BlindSpots);
        Assert.Equal(NoticeCause.NoLookScheduled, Assert.Single(trial.Notices).Cause);
    }

    [Fact]
    public void Outcomes_whose_arms_never_come_are_noticed()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40"));
        for (var patient = 0; patient < 50; patient++)
            trial.Send("outcome", $"p{patient}", "'outcomes':{'y':1}", blinded: true);

        Assert.Contains("No arm has arrived for 20 patients", Assert.Single(trial.Notices).Message);
    }

    [Fact]
    public void An_endpoint_that_an_amendment_respells_is_noticed()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40"));
        trial.Enrol(10, Alike);
        trial.Amend(Timeline.Plan("every_patients: 40").Replace("name: y", "name: yy"));

        Assert.Equal("yy", Assert.Single(trial.NoticesOf(NoticeCause.TooFewStrata)).Endpoint);
    }

    [Fact]
    public void Outcomes_that_do_not_vary_are_a_blind_spot()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 8, min_per_cell: 2"));
        for (var i = 0; i < 8; i++)
            trial.Add(i % 2 == 0 ? "drug" : "placebo", i < 4 ? "A" : "B", 1);

        Assert.Equal([NoticeCause.NothingToTest], trial.BlindSpots);
        Assert.Single(trial.NoticesOf(NoticeCause.NothingToTest));
    }

    [Fact]
    public void An_upgrade_changes_nothing_before_it_and_tells_of_a_trial_that_had_gone_blind()
    {
        var trial = AfterTestPatients("every_patients: 100", RulesVersion.First);
        trial.Enrol(40, Unlike);
        Assert.Empty(trial.Notices);
        Assert.DoesNotMatch("p_weighted|alpha_withheld", string.Concat(trial.Findings.Select(JsonFormat.Write)));

        trial.Upgrade();
        Assert.Equal(3, trial.Looks.Count);
        Assert.Equal(NoticeCause.AlphaSpentAhead, Assert.Single(trial.Notices).Cause);

        trial.Void(TestData);
        trial.Enrol(10, Unlike);
        Assert.NotNull(Assert.Single(trial.Alerts).Analysis.PWeighted);
        trial.AssertRestartAgrees();
    }

    [Fact]
    public void An_upgrade_tells_of_a_close_and_the_patients_who_came_after_it()
    {
        var trial = new Timeline(Timeline.Plan(), rules: RulesVersion.First);
        trial.Look(Trigger.Close);
        trial.Enrol(3, Alike);
        trial.Upgrade();

        Assert.Contains("12 patients", Assert.Single(trial.NoticesOf(NoticeCause.PatientsAfterClose)).Message);
        Assert.Single(trial.NoticesOf(NoticeCause.Closed));
    }

    [Fact]
    public void An_upgrade_leaves_a_running_trials_levels_and_alerts_as_they_would_have_been()
    {
        Timeline Run(bool upgrades)
        {
            var trial = new Timeline(Timeline.Plan("every_patients: 40"), rules: RulesVersion.First);
            trial.Enrol(50, Unlike);
            if (upgrades)
                trial.Upgrade();
            trial.Enrol(40, Unlike);
            return trial;
        }

        var kept = Run(upgrades: false);
        var upgraded = Run(upgrades: true);

        Assert.Equal(kept.Checks, upgraded.Checks.Select(check => check with { AlphaWithheld = null }));
        Assert.Equal(Assert.Single(kept.Alerts).Id, Assert.Single(upgraded.Alerts).Id);
    }

    [Fact]
    public void Rules_of_a_later_release_are_refused()
    {
        var trial = new Timeline(Timeline.Plan());
        var input = new JournalInput(EntryKind.Rules, "test", """{"version":3}"""u8.ToArray());

        Assert.Contains("later release", Assert.Throws<UnusableInputException>(() => trial.Append(input)).Message);
    }

    [Fact]
    public void An_incident_reaches_the_statistician_even_if_it_came_before_the_plan()
    {
        var trial = new Timeline(plan: null, rules: RulesVersion.First);
        trial.Append(JournalInput.Of(new Incident(NoticeCause.InputLost, "Records are gone."), "test"));
        trial.Amend(Timeline.Plan());

        Assert.Equal("Records are gone.", Assert.Single(trial.NoticesOf(NoticeCause.InputLost)).Message);
    }
}
