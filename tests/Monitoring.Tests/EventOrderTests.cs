namespace TrialMonitor.Tests;

/// <summary>Withdrawals, retractions, stray times and batches: what arrives when decides nothing.</summary>
public class EventOrderTests
{
    private const string DrugAtA = "'arm':'drug','baseline':{'site':'A'}";

    private static Timeline NewTrial(RulesVersion rules = Rules.Current) =>
        new(Timeline.Plan(), rules: rules) { Now = new DateTimeOffset(2026, 12, 1, 0, 0, 0, TimeSpan.Zero) };

    private static IEnumerable<T[]> Orders<T>(T[] items) =>
        items.Length < 2
            ? [items]
            : items.SelectMany(
                (first, i) => Orders([.. items[..i], .. items[(i + 1)..]]).Select(rest => (T[])[first, .. rest])
            );

    /// <summary>The patients with an outcome in site A's treated arm, after each order of the events.</summary>
    private static List<int> TreatedAfterEachOrder(RulesVersion rules, params (string Type, string Fields)[] events)
    {
        var counts = new List<int>();
        foreach (var order in Orders(events))
        {
            var trial = NewTrial(rules);
            foreach (var (type, fields) in order)
                trial.Send(type, "p", fields);
            counts.Add(trial.Analysis.LeftOut[0].Treated);
        }

        return [.. counts.Distinct().Order()];
    }

    [Theory]
    [InlineData(RulesVersion.First, "2026-02-20", new[] { 0, 1 })]
    [InlineData(RulesVersion.Second, "2026-02-20", new[] { 0 })]
    [InlineData(RulesVersion.Second, "2026-01-20", new[] { 1 })]
    internal void An_outcome_counts_by_its_date_against_the_withdrawal(
        RulesVersion rules,
        string date,
        int[] treated
    ) =>
        Assert.Equal(
            treated,
            TreatedAfterEachOrder(
                rules,
                ("enrolled", DrugAtA + ",'time':'2026-01-01'"),
                ("outcome", $"'outcomes':{{'y':1}},'time':'{date}'"),
                ("withdrawal", "'time':'2026-02-01'"),
                ("withdrawal", "'time':'2026-03-01'")
            )
        );

    [Fact]
    public void An_outcome_that_is_set_aside_is_told_and_leaves_the_earlier_ones()
    {
        var trial = new Timeline(Timeline.Plan().Replace("decimals: 3 }", "decimals: 3 }, { name: z }"));
        trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1},'time':'2025-01-10'");
        trial.Send("outcome", "p", "'outcomes':{'z':1},'time':'2025-03-10'");
        trial.Send("withdrawal", "p", "'time':'2025-02-01'");

        Assert.Equal([new("y", 1, 0, 0), new("z", 0, 0, 1)], trial.Trial.Accrual().Endpoints);
        Assert.Contains("after their withdrawal", Assert.Single(trial.NoticesOf(NoticeCause.OutcomeSetAside)).Message);
    }

    [Theory]
    [InlineData(RulesVersion.First, "2026-01-01", 0)]
    [InlineData(RulesVersion.Second, "2026-01-01", 1)]
    [InlineData(RulesVersion.Second, "2026-02-01T08:00:00Z", 1)]
    [InlineData(RulesVersion.Second, "2026-02-01", 0)]
    [InlineData(RulesVersion.Second, "2026-02-15", 0)]
    internal void A_retraction_bars_only_a_patient_who_had_enrolled_by_then(
        RulesVersion rules,
        string date,
        int treated
    ) =>
        Assert.Equal(
            [treated],
            TreatedAfterEachOrder(
                rules,
                ("enrolled", DrugAtA + ",'time':'2026-02-01T09:00:00Z'"),
                ("outcome", DrugAtA + ",'outcomes':{'y':1},'time':'2026-03-01'"),
                ("retraction", $"'reason':'r','time':'{date}'")
            )
        );

    [Fact]
    public void A_retraction_that_has_no_effect_is_told()
    {
        var trial = NewTrial();
        trial.Send("enrolled", "p", DrugAtA + ",'time':'2026-02-01'");
        trial.Send("retraction", "p", "'reason':'r','time':'2025-02-02'");
        Assert.Single(trial.NoticesOf(NoticeCause.RetractionIgnored));

        trial.Send("retraction", "p", "'reason':'r','time':'2026-02-02'");
        Assert.Equal(1, trial.Trial.Accrual().Retracted);
    }

    [Fact]
    public void A_restoration_undoes_a_retraction_and_takes_in_what_it_barred()
    {
        var trial = NewTrial();
        trial.Retract("p");
        Assert.Equal(Verdict.Rejected, trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1}"));
        Assert.Single(trial.NoticesOf(NoticeCause.BarredPatient));
        Assert.Equal(Verdict.Rejected, trial.Send("restoration", "p"));
        Assert.Equal(Verdict.Rejected, trial.Send("restoration", "q", "'reason':'mistyped id'"));

        Assert.Equal(Verdict.Accepted, trial.Send("restoration", "p", "'reason':'mistyped id'"));
        Assert.Equal(1, trial.Analysis.LeftOut[0].Treated);
        Assert.Equal(0, trial.Trial.Accrual().Retracted);
    }

    [Theory]
    [InlineData("restoration", "'reason':'r'", "'type' must be enrolled, outcome, correction, withdrawal or r")]
    [InlineData("outcome", "'outcomes':{'y':{'time':1,'event':true}}", "'outcomes' holds a list or an object where")]
    public void The_first_rules_reject_the_new_forms_in_their_old_words(string type, string fields, string reason)
    {
        var trial = NewTrial(RulesVersion.First);
        trial.Send(type, "p", fields);

        Assert.StartsWith(reason, trial.LastReason);
    }

    [Theory]
    [InlineData(RulesVersion.First, Verdict.Rejected)]
    [InlineData(RulesVersion.Second, Verdict.Accepted)]
    internal void An_envelope_is_opened_under_the_new_rules_alone(RulesVersion rules, Verdict verdict)
    {
        const string Event = """{"id":"1","type":"enrolled","patient":"p","arm":"drug"}""";

        Assert.Equal(verdict, NewTrial(rules).SendRaw("\0\0\0\0\u0007" + Event));
        Assert.Equal(verdict, NewTrial(rules).SendRaw($$"""{"schema":null,"payload":{{Event}}}"""));
    }

    [Fact]
    public void A_time_far_past_the_services_clock_is_rejected_until_the_limit_is_raised()
    {
        var trial = NewTrial();
        Assert.Equal(Verdict.Accepted, trial.Send("enrolled", "p", DrugAtA + ",'time':'2026-12-31'"));
        Assert.Equal(Verdict.Rejected, trial.Send("enrolled", "q", DrugAtA + ",'time':'2062-01-01'"));
        Assert.Contains("more than 30 days past", trial.LastReason);
        Assert.Equal(2026, trial.Trial.Cutoff?.Year);

        trial.Append(JournalInput.Of(new Limits { MaxFutureDays = int.MaxValue }, "test"));
        Assert.Equal(Verdict.Accepted, trial.Send("enrolled", "q", DrugAtA + ",'time':'2062-01-01'"));
    }

    [Fact]
    public void An_upgrade_frees_a_trial_from_a_far_time_that_it_had_accepted()
    {
        const string Correction = "'outcomes':{'y':3},'reason':'r','time':'2026-11-02'";
        var trial = NewTrial(RulesVersion.First);
        trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1},'time':'2026-11-01'");
        trial.Send("correction", "p", "'outcomes':{'y':2},'reason':'r','time':'2062-11-01'");
        Assert.Equal(Verdict.Rejected, trial.Send("correction", "p", Correction));

        trial.Upgrade();
        Assert.Equal(Times.Parse("2026-11-01"), trial.Trial.Cutoff);
        Assert.Contains("2062-11-01", Assert.Single(trial.NoticesOf(NoticeCause.StrayTime)).Message);
        Assert.Equal(Verdict.Accepted, trial.Send("correction", "p", Correction));
    }

    [Theory]
    [InlineData(0, 36)]
    [InlineData(30, 36)]
    [InlineData(30, 1)]
    [InlineData(119, 36)]
    public void A_replay_names_a_stray_time_and_its_looks_go_on(int stray, int yearsAhead)
    {
        var findings = new List<Finding>();
        var plan = PlanReader.Read(Timeline.Plan("cron: '0 6 * * MON'"), "plan.yaml");
        var fold = new TrialFold(plan, findings.Add, new FoldOptions { CronFollowsEvents = true });
        var first = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
        var events = Enumerable
            .Range(0, 120)
            .Select(day => new TrialEvent($"e{day}", EventType.Enrolled, $"p{day}")
            {
                Arm = "drug",
                Time = first.AddDays(day).AddYears(day == stray ? yearsAhead : 0),
            });
        foreach (var (e, isStray) in StrayTimes.Mark(events, e => e.Time))
            fold.Apply(new ParsedEvent(e, null, null), line: 7, arrival: new Arrival { HasStrayTime = isStray });

        // January to April 2026 hold 17 Mondays.
        Assert.Equal(17, findings.OfType<Look>().Count());
        Assert.Equal(120, fold.Accepted);
        Assert.InRange(fold.Cutoff!.Value, first.AddDays(118), first.AddDays(119));
        var notice = Assert.Single(findings.OfType<Notice>(), notice => notice.Cause == NoticeCause.StrayTime);
        Assert.Contains($"\"e{stray}\" at line 7 is dated {2026 + yearsAhead}", notice.Message);
    }

    [Fact]
    public void A_long_gap_and_a_log_in_order_of_patients_hold_no_stray_time()
    {
        var first = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
        int[][] logs =
        [
            [.. Enumerable.Range(0, 50), .. Enumerable.Range(3000, 50)],
            [.. Enumerable.Range(0, 50), 800],
            [.. Enumerable.Range(0, 100).SelectMany(day => new[] { day, day + 730 })],
        ];

        Assert.All(logs, days =>
            Assert.Equal(days.Select(day => (day, false)), StrayTimes.Mark(days, day => first.AddDays(day)))
        );
    }

    [Fact]
    public void A_load_whose_looks_are_held_takes_one()
    {
        var trial = new Timeline(Timeline.Plan("every_patients: 40"));
        trial.Trial.HoldsCountLooks = true;
        trial.Enrol(50, ("A", 0), ("B", 0));
        Assert.True(trial.Trial.CountLookIsDue);

        trial.Trial.TakeCountLooks();
        Assert.Equal(200, Assert.Single(trial.Looks).Patients);
        Assert.False(trial.Trial.CountLookIsDue);
    }

    [Theory]
    [InlineData(false, 5)]
    [InlineData(true, 1)]
    public void One_request_is_rechecked_once_for_its_net_result(bool isBatch, int messages)
    {
        var trial = new Timeline(Timeline.Plan(""));
        trial.Enrol(30, ("A", 0), ("B", 3));
        trial.Look();
        var treated = trial.Patients.FindAll(patient => patient is { Arm: "drug", Site: "B" });
        double[] shifts = [-3, 0, -3, 0, -3];

        if (isBatch)
            trial.Batch(shifts.Length * treated.Count);
        foreach (var shift in shifts)
            treated.ForEach(patient => trial.Correct(patient.Id, patient.Y + shift));

        Assert.Equal(messages, trial.Alerts.Count - 1);
        Assert.Equal(AlertState.Unsupported, trial.Alerts[^1].State);
        trial.AssertRestartAgrees();
    }

    [Fact]
    public void A_batch_that_is_cut_short_is_rechecked_at_the_next_entry()
    {
        var trial = new Timeline(Timeline.Plan(""));
        trial.Enrol(30, ("A", 0), ("B", 3));
        trial.Look();
        trial.Batch(1000);
        trial.RetractAll();
        Assert.Single(trial.Alerts);

        trial.Append(JournalInput.Of(Limits.Default, "test"));
        Assert.Equal(AlertState.Unsupported, trial.Alerts[^1].State);
    }
}
