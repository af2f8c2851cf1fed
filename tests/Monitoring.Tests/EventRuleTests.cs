namespace TrialMonitor.Tests;

public class EventRuleTests
{
    private const string DrugAtA = "'arm':'drug','baseline':{'site':'A'}";
    private static readonly DateTimeOffset Later = new(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private readonly Timeline trial = new(Timeline.Plan()) { Now = Later };

    private CellSizes SiteA => trial.Analysis.LeftOut[0];

    [Fact]
    public void An_outcome_waits_for_its_enrolment()
    {
        trial.Send("outcome", "p", "'outcomes':{'y':1}");
        Assert.Equal((1, 0), (trial.Trial.Accrual().AwaitingEnrolment, SiteA.Treated));

        trial.Send("enrolled", "p", DrugAtA);
        Assert.Equal((0, 1), (trial.Trial.Accrual().AwaitingEnrolment, SiteA.Treated));
    }

    [Fact]
    public void An_id_is_a_duplicate_with_the_same_content_and_rejected_with_other()
    {
        trial.SendRaw(
            """{"id":"1","type":"outcome","patient":"p","arm":"drug","""
                + """ "baseline":{"site":"A","x":1},"outcomes":{"y":1.5}}"""
        );

        Assert.Equal(
            Verdict.Duplicate,
            trial.SendRaw(
                """{ "outcomes":{"y":1.50}, "baseline":{"x":1,"site":"A"}, "arm":"drug","""
                    + """  "patient":"p", "type":"outcome", "id":"1" }"""
            )
        );
        Assert.Equal(
            Verdict.Rejected,
            trial.SendRaw(
                """{"id":"1","type":"outcome","patient":"q","arm":"drug","""
                    + """ "baseline":{"site":"A","x":1},"outcomes":{"y":1.5}}"""
            )
        );
        Assert.Equal((1, 1, 1, 1), (trial.Trial.Accepted, trial.Trial.Duplicates, trial.Trial.Rejected, SiteA.Treated));
    }

    [Fact]
    public void A_rejected_event_does_not_use_up_its_id()
    {
        Assert.Equal(Verdict.Rejected, trial.Send("enrolled", "p", "'id':'1','arm':'drgu'"));
        Assert.Equal(Verdict.Accepted, trial.Send("enrolled", "p", "'id':'1','arm':'drug'"));
    }

    [Theory]
    [InlineData("outcome", "'outcomes':{'y':7.25}", "'outcomes.y' contradicts")]
    [InlineData("enrolled", "'arm':'placebo'", "'arm' contradicts")]
    [InlineData("enrolled", "'arm':'drug','baseline':{'site':'B'}", "'baseline.site' contradicts")]
    [InlineData("enrolled", "'arm':'aspirin'", "not one of the plan's arms")]
    [InlineData("enrolled", "'baseline':{'site':'A'}", "needs an 'arm'")]
    [InlineData("enrolled", "'arm':'drug','trial':'other'", "another trial")]
    [InlineData("correction", "'baseline':{'site':'Z'},'reason':'r'", "not one of the plan's levels")]
    [InlineData("correction", "'outcomes':{'y':'<7.25'},'reason':'r'", "not a number")]
    [InlineData("correction", "'outcomes':{'y':7.25e15},'reason':'r'", "18 significant digits")]
    [InlineData("correction", "'outcomes':{'yy':7.25},'reason':'r'", "names no endpoint")]
    [InlineData("correction", "'outcomes':{'y':7.25}", "needs a 'reason'")]
    [InlineData("correction", "'reason':'r'", "needs 'arm', 'baseline' or 'outcomes'")]
    [InlineData("retraction", "", "needs a 'reason'")]
    [InlineData("outcome", "'outcomes':{'yy':7.25}", "the nearest is 'y'")]
    public void A_bad_event_is_kept_whole_changes_nothing_and_reveals_nothing(string type, string fields, string reason)
    {
        trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1}");
        var before = JsonFormat.Write(trial.Analysis);

        Assert.Equal(Verdict.Rejected, trial.Send(type, "p", fields));

        var rejection = Assert.Single(trial.Findings.OfType<Rejection>());
        Assert.Contains(reason, rejection.Reason);
        Assert.DoesNotMatch(@"drug|placebo|aspirin|7\.25", rejection.Reason);
        Assert.Equal(trial.Journal[^1].Body.ToArray(), System.Text.Encoding.UTF8.GetBytes(rejection.Event));
        Assert.Equal(before, JsonFormat.Write(trial.Analysis));
    }

    [Fact]
    public void Repeating_a_value_in_another_spelling_is_no_contradiction()
    {
        trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1.5}");
        Assert.Equal(
            Verdict.Accepted,
            trial.Send("outcome", "p", "'arm':' DRUG ','baseline':{'Site':'a '},'outcomes':{'Y':'15e-1'}")
        );
        Assert.Equal(1, SiteA.Treated);
    }

    [Fact]
    public void A_correction_moves_a_patient_and_null_removes_a_value()
    {
        trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1}");
        trial.Send("correction", "p", "'arm':'placebo','baseline':{'site':'B'},'reason':'r'");
        Assert.Equal([new("A", 0, 0), new("B", 0, 1)], trial.Analysis.LeftOut);

        trial.Send("correction", "p", "'baseline':{'site':null},'reason':'r'");
        Assert.Equal((1, 0), (trial.Analysis.WithoutBaseline, trial.Analysis.LeftOut[1].Control));

        trial.Send("correction", "p", "'outcomes':{'y':null},'reason':'r'");
        Assert.Equal(
            new EndpointAccrual("y", WithOutcome: 0, Pending: 0, Missing: 1),
            trial.Trial.Accrual().Endpoints[0]
        );
    }

    [Fact]
    public void A_correction_that_overtakes_its_event_still_wins()
    {
        trial.Enrol(2, ("A", 0), ("B", 0));
        var inOrder = new Timeline(Timeline.Plan());
        inOrder.Enrol(2, ("A", 0), ("B", 0));
        const string Original = DrugAtA + ",'outcomes':{'y':90},'time':'2026-01-01'";
        const string Correction = "'outcomes':{'y':0.9},'reason':'r','time':'2026-01-02'";

        inOrder.Send("outcome", "p", Original);
        inOrder.Send("correction", "p", Correction);
        trial.Send("correction", "p", Correction);
        Assert.Equal(8, trial.Analysis.Patients);
        trial.Send("outcome", "p", Original);

        Assert.Equal(JsonFormat.Write(inOrder.Trial.Summary()), JsonFormat.Write(trial.Trial.Summary()));
        Assert.Equal(
            Verdict.Rejected,
            trial.Send("correction", "p", "'outcomes':{'y':5},'reason':'r','time':'2026-01-01T12:00Z'")
        );
    }

    [Fact]
    public void Withdrawal_keeps_what_was_collected_before_it()
    {
        trial.Send("enrolled", "early", DrugAtA);
        trial.Send("enrolled", "late", DrugAtA);
        trial.Send("withdrawal", "early", "'time':'2026-02-01'");
        trial.Send("withdrawal", "late", "'time':'2026-02-01'");

        Assert.Equal(Verdict.Accepted, trial.Send("outcome", "early", "'outcomes':{'y':1},'time':'2026-01-20'"));
        Assert.Equal(Verdict.Rejected, trial.Send("outcome", "late", "'outcomes':{'y':1},'time':'2026-02-20'"));
        Assert.Equal(1, SiteA.Treated);
        Assert.Equal(new FollowUp("A", 0, 0, TreatedMissing: 1, 0), trial.Analysis.FollowUp[0]);
    }

    [Fact]
    public void A_retracted_patient_does_not_return_by_being_sent_again()
    {
        trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1}");
        trial.Retract("p");

        Assert.Equal(Verdict.Rejected, trial.Send("outcome", "p", DrugAtA + ",'outcomes':{'y':1}"));
        Assert.Equal((0, 0, 1), (SiteA.Treated, trial.Trial.Accrual().Enrolled, trial.Trial.Accrual().Retracted));
    }

    [Fact]
    public void Events_wait_for_the_first_plan()
    {
        var unplanned = new Timeline(plan: null);
        unplanned.Enrol(3, ("A", 0), ("B", 0));
        unplanned.Amend(Timeline.Plan("every_patients: 12, min_per_cell: 3"));

        Assert.Equal(12, Assert.Single(unplanned.Looks).Analyses[0].Patients);
    }

    [Fact]
    public void Each_treatment_meets_its_own_concurrent_controls_in_each_factor()
    {
        var platform = new Timeline(
            """
            trial: T
            planned_patients: 100
            control: placebo
            treatments: [old, { name: new, from: 2026-03-01, until: 2026-03-31 }]
            endpoints: [{ name: y }, { name: z }]
            subgroups: [{ name: site, levels: [A, B] }, { name: age, cuts: [50] }]
            """
        );
        platform.Now = Later;
        string[] enrolled =
        [
            "2026-02-28T23:59:59Z",
            "2026-03-01T00:00:00Z",
            "2026-03-31T23:59:59Z",
            "2026-04-01T00:00:00Z",
        ];
        foreach (var time in enrolled)
        {
            platform.Send("outcome", time, "'arm':'placebo','time':'2026-03-15','outcomes':{'y':1}");
            platform.Send("enrolled", time, $"'arm':'placebo','time':'{time}','baseline':{{'site':'A'}}");
        }

        Assert.Equal(
            [
                "y site old 4 0",
                "y site new 2 0",
                "y age old 0 4",
                "y age new 0 2",
                "z site old 0 0",
                "z site new 0 0",
                "z age old 0 0",
                "z age new 0 0",
            ],
            platform
                .Trial.Summary()
                .Analyses.Select(a =>
                    $"{a.Endpoint} {a.Subgroup} {a.Treatment} {a.LeftOut[0].Control} {a.WithoutBaseline}"
                )
        );
    }
}
