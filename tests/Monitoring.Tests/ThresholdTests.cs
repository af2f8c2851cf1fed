using MathNet.Numerics.Distributions;

namespace TrialMonitor.Tests;

public class ThresholdTests
{
    private static readonly (string, double)[] Alike = [("A", 0), ("B", 0)];

    private static double OBrienFleming(double t, double alpha = 0.05) =>
        4 * Normal.CDF(0, 1, Normal.InvCDF(0, 1, alpha / 4) / Math.Sqrt(t));

    [Fact]
    public void Nominal_fires_clears_past_twice_alpha_and_fires_again()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 20", "name: watch, rule: nominal"));
        trial.Enrol(15, ("A", 0), ("B", 2));
        trial.Enrol(40, ("A", 2), ("B", 0));

        Assert.Equal(
            [AlertState.Firing, AlertState.Cleared, AlertState.Firing],
            trial.Alerts.Select(alert => alert.State)
        );
        Assert.True(trial.Alerts[1].P > 0.1);
        Assert.Equal(trial.Alerts[0].Id, trial.Alerts[1].RefersTo);
        Assert.All(trial.Alerts, alert => Assert.Contains("not controlled", alert.Message));
    }

    [Theory]
    [InlineData("spending", 1.5, "B", "A")]
    [InlineData("spending", -1.5, "A", "B")]
    [InlineData("anytime", 1.5, "B", "A")]
    [InlineData("anytime", -1.5, "A", "B")]
    public void An_effect_in_either_direction_fires_once_and_says_which(
        string rule,
        double effect,
        string higher,
        string lower
    )
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40", $"name: alert, rule: {rule}"));
        trial.Enrol(100, ("A", 0), ("B", effect));

        var alert = Assert.Single(trial.Alerts);
        Assert.Contains($"higher in {higher} than in {lower}", alert.Message);
        Assert.Equal(trial.Looks.First(look => look.Analyses[0].Thresholds![0].Crossed).Number, alert.Look);
        Assert.Equal(trial.Trial.Plan.Hash, alert.PlanHash);
    }

    [Theory]
    [InlineData("nominal")]
    [InlineData("spending")]
    [InlineData("anytime")]
    public void No_rule_goes_silent_on_complete_separation(string rule)
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40", $"name: alert, rule: {rule}"));
        for (var i = 0; i < 100; i++)
        {
            foreach (
                var (arm, site, y) in new[]
                {
                    ("drug", "A", 0),
                    ("placebo", "A", 0),
                    ("drug", "B", 1),
                    ("placebo", "B", 0),
                }
            )
                trial.Add(arm, site, y);
        }

        Assert.True(Assert.Single(trial.Alerts).Analysis.Separated);
    }

    [Fact]
    public void Looks_that_cannot_test_say_why_and_spend_nothing()
    {
        var trial = new Timeline(Timeline.Plan());
        for (var i = 0; i < 20; i++)
        {
            trial.Add("drug", "A", 1);
            trial.Add("placebo", "A", 1);
            trial.Add("drug", "B", 1);
        }

        Assert.Equal(AnalysisStatus.TooFewStrata, trial.Look().Analyses[0].Status);
        Assert.Equal(new CellSizes("B", 20, 0), Assert.Single(trial.Looks[0].Analyses[0].LeftOut));
        trial.Add("placebo", "B", 1);
        trial.Add("placebo", "B", 1);
        Assert.Equal(AnalysisStatus.AllEqual, trial.Look().Analyses[0].Status);

        trial.Enrol(30, Alike);
        trial.Look();
        Assert.Equal(OBrienFleming(182 / 400.0), Assert.Single(trial.Checks).Level, 1e-12);
    }

    [Fact]
    public void A_look_with_no_new_data_spends_nothing_but_the_final_one_spends_the_rest()
    {
        var trial = new Timeline(Timeline.Plan(sites: "A, B, C"));
        trial.Enrol(50, Alike);
        trial.Look();
        trial.Add("drug", "C", 0);
        trial.Look();
        trial.Look(Trigger.Close);

        Assert.Equal(
            (0, CheckNote.NoNewData, trial.Checks[0].AlphaSpent),
            (trial.Checks[1].Level, trial.Checks[1].Note, trial.Checks[1].AlphaSpent)
        );
        // The final look sees the same data as the first, so the two make one test at the whole alpha.
        Assert.Equal(0.05, trial.Checks[2].AlphaSpent);
        Assert.Equal(0.05, trial.Checks[2].Level, 0.001);
    }

    [Fact]
    public void A_look_one_patient_short_of_the_plan_leaves_the_last_its_power()
    {
        var trial = new Timeline(Timeline.Plan("at_patients: [399, 400]"));
        trial.Enrol(100, Alike);

        Assert.Equal(OBrienFleming(399 / 400.0), trial.Checks[0].Level, 1e-12);
        Assert.InRange(trial.Checks[1].Level, 0.035, 0.05);
    }

    [Fact]
    public void Past_the_planned_patients_the_rule_says_that_alpha_is_spent()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40", planned: 80));
        trial.Enrol(20, Alike);
        trial.Enrol(20, ("A", 0), ("B", 9));

        Assert.Equal(
            [null, null, CheckNote.AlphaExhausted, CheckNote.AlphaExhausted],
            trial.Checks.Select(check => check.Note)
        );
        Assert.All(trial.Checks.Skip(2), check =>
            Assert.Equal((0, false, 0.05), (check.Level, check.Crossed, check.AlphaSpent))
        );
    }

    [Fact]
    public void Five_hundred_looks_one_patient_apart_spend_alpha_exactly_and_keep_their_power()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 1", planned: 540));
        trial.Enrol(135, Alike);

        Assert.Equal(501, trial.Checks.Count);
        Assert.All(trial.Checks.Index(), look =>
            Assert.Equal(OBrienFleming((40 + look.Index) / 540.0), look.Item.AlphaSpent!.Value, 1e-9)
        );
        // Watching a Brownian motion throughout against a constant boundary leaves a last level of alpha / 2.
        Assert.InRange(trial.Checks[^1].Level, 0.02, 0.032);
    }

    [Fact]
    public void A_level_of_1e_15_can_be_crossed()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 400", "name: alert, alpha: 1e-15"));
        trial.Enrol(100, ("A", 0), ("B", 3));

        Assert.Equal(1e-15, Assert.Single(trial.Alerts).Level);
    }

    [Fact]
    public void A_stratum_that_joins_late_lowers_the_level_and_one_that_stops_stays_in()
    {
        var even = new Timeline(Timeline.Plan("", "name: a, function: pocock", 600, "A, B, C"));
        var late = new Timeline(Timeline.Plan("", "name: a, function: pocock", 600, "A, B, C"));
        even.Enrol(80, [.. Alike, ("C", 0)]);
        late.Enrol(120, Alike);
        even.Look();
        late.Look();
        even.Enrol(10, [.. Alike, ("C", 0)]);
        late.Enrol(30, ("C", 0));

        Assert.Equal(3, late.Look().Analyses[0].Strata.Count);
        even.Look();
        Assert.Equal(even.Checks[1].AlphaSpent, late.Checks[1].AlphaSpent);
        Assert.True(late.Checks[1].Level < even.Checks[1].Level / 2);
    }

    [Fact]
    public void Shrunken_cells_and_corrections_err_on_the_conservative_side()
    {
        var plain = new Timeline(Timeline.Plan());
        var revised = new Timeline(Timeline.Plan());
        foreach (var trial in new[] { plain, revised })
        {
            trial.Enrol(80, Alike);
            trial.Look();
        }

        foreach (var patient in revised.Patients.Take(100).ToList())
            revised.Retract(patient.Id);
        Assert.Equal(
            (0, CheckNote.NothingToSpend),
            (revised.Look().Analyses[0].Thresholds![0].Level, revised.Checks[^1].Note)
        );

        plain.Enrol(20, Alike);
        revised.Enrol(45, Alike);
        plain.Look();
        revised.Look();
        Assert.InRange(revised.Checks[^1].Level, 0.05 - OBrienFleming(0.8), plain.Checks[^1].Level * 0.9);
    }

    [Theory]
    [InlineData("bonferroni", "spending", 0.025)]
    [InlineData("bonferroni", "anytime", 0.025)]
    [InlineData("bonferroni", "nominal", 0.05)]
    [InlineData("none", "spending", 0.05)]
    public void Controlled_rules_share_alpha_among_analyses(string multiplicity, string rule, double level)
    {
        var plan = Timeline
            .Plan(threshold: $"name: a, rule: {rule}", more: $"multiplicity: {multiplicity}")
            .Replace("[drug]", "[drug, other]");
        var trial = new Timeline(plan);
        trial.Enrol(10, Alike);

        Assert.Equal(level, trial.Look(Trigger.Close).Analyses[0].Thresholds![0].Level);
    }

    [Fact]
    public void An_analysis_past_the_memory_limit_says_so_once_and_the_others_go_on()
    {
        var trial = new Timeline(
            Timeline.Plan().Replace("decimals: 3 }", "decimals: 3 }, { name: coarse, decimals: 0 }")
        );
        trial.Append(JournalInput.Of(new Limits { MaxDifferenceBytes = 4000 }, "test"));
        trial.Enrol(50, Alike);
        foreach (var patient in trial.Patients)
            trial.Send("outcome", patient.Id, FormattableString.Invariant($"'outcomes':{{'coarse':{patient.Y}}}"));
        trial.Look();
        trial.Look();

        Assert.Equal(
            [AnalysisStatus.MemoryLimit, AnalysisStatus.Tested],
            trial.Looks.Take(2).Select(look => look.Analyses[0].Status)
        );
        Assert.Contains("fewer decimals", Assert.Single(trial.NoticesOf(NoticeCause.MemoryLimit)).Message);
    }
}
