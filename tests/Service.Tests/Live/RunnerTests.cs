using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public abstract class RunnerTests(PostgresServer? postgres) : StoreSuite(postgres)
{
    public sealed class OnSqlite() : RunnerTests(null);

    public sealed class OnPostgres(PostgresServer postgres) : RunnerTests(postgres);

    private const string Thresholds = """
        thresholds:
          - { name: watch, rule: nominal }
          - { name: alert, rule: spending, function: pocock }
          - { name: sentinel, rule: anytime }

        """;

    [Fact]
    public async Task Restarting_after_every_commit_gives_the_findings_of_one_uninterrupted_run()
    {
        var plan = SampleTrial.Plan() + Thresholds;
        var outbox = new NotingOutbox();
        string[] events =
        [
            .. SampleTrial.Events(130),
            "malformed",
            SampleTrial.Event(5),
            .. Enumerable.Range(0, 20).Select(n => SampleTrial.Correction(4 * n + 3, score: n * 37 % 41)),
            .. SampleTrial.Events(200)[130..],
        ];
        var steady = Open(await NewLocationAsync());
        var uninterrupted = Start(plan, store: steady);
        steady.Journal.Append(steady.Trials.Register(SampleTrial.Name), Inputs(events));
        CatchUp(uninterrupted);

        Start(plan).Resign();
        Append(events);
        while (Store.Folds.Progress(Trial) is { Lag: > 0, Folded: var before })
        {
            var restarted = Start(plan, outbox);
            while (Store.Folds.Progress(Trial).Folded == before)
                Assert.True(restarted.Runners[0].Step());
            restarted.Resign();
        }

        Assert.Equal(Findings(steady), Findings(Store));
        var alerts = Store.Findings.All<Alert>(Trial).ToList();
        Assert.Contains(alerts, alert => alert.Read().State == AlertState.Unsupported);
        Assert.Equal(
            alerts.Select(alert =>
                (alert.Json, Store.Journal.Read(Trial).Single(entry => entry.Position == alert.Head.Position).Head)
            ),
            outbox.Queued
        );
    }

    [Fact]
    public void A_restart_adopts_recorded_looks_and_does_not_compute_them_again()
    {
        var first = Start();
        Append(SampleTrial.Events(80));
        CatchUp(first);
        first.Resign();

        // As if an earlier release had not seen a crossing at look 2. The alert is then still to come.
        Execute(
            "UPDATE findings SET body = replace(body, '\"crossed\":true', '\"crossed\":false') WHERE kind = 'look'"
        );
        Execute("DELETE FROM findings WHERE kind = 'alert'");
        Append(SampleTrial.Events(120)[80..]);
        CatchUp(Start());

        Assert.Equal(3, Assert.Single(Store.Findings.All<Alert>(Trial)).Read().Look);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_commit_that_seems_to_fail_records_its_findings_once(bool committed)
    {
        var replica = Start();
        Append(SampleTrial.Events(80));
        Assert.True(replica.Runners[0].Step());

        Store.Database.AtCommit = point =>
            _ = point == new CommitPoint("fold", committed) ? throw new IOException("lost") : 0;
        Assert.Throws<IOException>(() => replica.Runners[0].Step());
        Assert.Equal(committed ? 1 : 0, Store.Findings.Count<Alert>(Trial));

        Store.Database.AtCommit = null;
        CatchUp(replica);
        replica.KeepLeases();
        Append(SampleTrial.Events(120)[80..]);
        CatchUp(replica);
        Assert.Equal([1, 2, 3], Store.Findings.All<Look>(Trial).Select(look => look.Read().Number));
        Assert.Equal(1, Store.Findings.Count<Alert>(Trial));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void A_fold_does_not_run_on_from_entries_that_the_store_has_lost(int patientsSince)
    {
        var replica = Start();
        Append(SampleTrial.Events(30));
        CatchUp(replica);
        var goBack = Checkpoint();
        Append(SampleTrial.Events(80)[30..]);
        CatchUp(replica);

        goBack();
        Append(SampleTrial.Events(31 + patientsSince, heterogeneous: false)[30..]);
        CatchUp(replica);
        replica.KeepLeases();
        CatchUp(replica);

        Assert.Equal(31 + patientsSince, Store.Folds.Accrual(Trial)!.Enrolled);
        Assert.Null(new FindingCheck(Store, Trial).Run());
    }

    [Fact]
    public void A_step_that_waited_out_a_failover_is_not_committed_over_other_entries()
    {
        var replica = Start();
        CatchUp(replica);
        var goBack = Checkpoint();
        Append(SampleTrial.Events(40));
        Store.Database.AtCommit = _ => throw new IOException("The primary is gone.");
        Assert.Throws<IOException>(() => replica.Runners[0].Step());
        Store.Database.AtCommit = null;

        goBack();
        Append(SampleTrial.Events(40, heterogeneous: false));
        CatchUp(replica);
        replica.KeepLeases();
        CatchUp(replica);

        Assert.Equal(1, Store.Findings.Count<Look>(Trial));
        Assert.Null(new FindingCheck(Store, Trial).Run());
    }

    [Fact]
    public void A_fold_that_is_stuck_shows_as_a_blind_spot()
    {
        var replica = Start();
        Append(SampleTrial.Events(40));
        CatchUp(replica);
        var reader = new WatchStateReader(Store, isRehearsal: false);
        Clock.Advance(TimeSpan.FromDays(1));
        Append(SampleTrial.Event(40));
        Assert.True(reader.Read(Trial)!.CanAlert);

        Clock.Advance(TimeSpan.FromMinutes(5));
        Assert.Equal(NoticeCause.Stalled, Assert.Single(reader.Read(Trial)!.BlindSpots).Cause);

        CatchUp(replica);
        Assert.True(reader.Read(Trial)!.CanAlert);
    }

    [Fact]
    public void A_stale_owner_can_write_neither_a_finding_nor_a_cron_request()
    {
        var plan = SampleTrial.Plan(schedule: "every_patients: 40, cron: '0 6 * * *'");
        var idle = Start(plan);
        CatchUp(idle);
        Clock.Advance(TimeSpan.FromHours(7));
        var busy = Start(plan, store: Open());
        CatchUp(idle);
        Assert.Equal(3, Store.Journal.Head(Trial).Position);

        Clock.Advance(LeaseDuration);
        var owner = Start(plan, store: Open());
        Append(SampleTrial.Events(80));
        Assert.NotNull(busy.Runners[0].Lease);
        CatchUp(busy);
        Assert.Empty(Findings(Store));

        CatchUp(owner);
        Assert.Equal(
            [Trigger.Patients, Trigger.Patients, Trigger.Cron],
            Store.Findings.All<Look>(Trial).Select(look => look.Read().Trigger)
        );
    }

    [Fact]
    public void Replicas_share_trials_and_a_survivor_takes_them_all()
    {
        string[] plans = [.. "ABCD".Select(name => SampleTrial.Plan($"TRIAL-{name}"))];
        var first = Start(plans);
        var second = Start(plans, store: Open());
        Assert.Equal((4, 0), (Held(first), Held(second)));

        for (var round = 0; round < 3; round++)
        {
            first.KeepLeases();
            second.KeepLeases();
        }

        Assert.Equal((2, 2), (Held(first), Held(second)));
        Clock.Advance(LeaseDuration);
        second.KeepLeases();
        Assert.Equal(4, Held(second));

        static int Held(Replica replica) => replica.Runners.Count(runner => runner.Lease is not null);
    }

    [Fact]
    public void Cron_looks_when_due_and_once_for_all_that_was_missed()
    {
        var replica = Start(SampleTrial.Plan(schedule: "cron: '0 6 * * MON'"));
        var monday = Clock.GetUtcNow().AddHours(6);
        Append(SampleTrial.Events(60));

        Assert.Empty(DueTimesAt(monday.AddSeconds(-1)));
        Assert.Equal([monday], DueTimesAt(monday));
        Assert.Equal([monday], DueTimesAt(monday.AddDays(6)));
        Assert.Equal([monday, monday.AddDays(7)], DueTimesAt(monday.AddDays(30)));
        Assert.Equal(monday.AddDays(35), Store.Folds.Progress(Trial).NextCron);

        IEnumerable<DateTimeOffset?> DueTimesAt(DateTimeOffset now)
        {
            Clock.SetUtcNow(now);
            CatchUp(replica);
            return Store.Findings.All<Look>(Trial).Select(look => look.Read().Due);
        }
    }

    [Fact]
    public void A_changed_plan_needs_a_reason_and_then_applies_without_repeating_an_alert()
    {
        var outbox = new NotingOutbox();
        var changed = SampleTrial.Plan(schedule: "every_patients: 50");
        var first = Start(outbox: outbox);
        Append(SampleTrial.Events(80));
        CatchUp(first);
        first.Resign();

        var refusal = Assert.Throws<UnusableInputException>(() => Start(changed));
        Assert.Contains("- schedule.every_patients: 40", refusal.Message);
        Assert.Contains("+ schedule.every_patients: 50", refusal.Message);
        Assert.Equal(83, Store.Journal.Head(Trial).Position);

        Start("# A comment changes nothing.\n" + SampleTrial.Plan()).Resign();
        var amended = Start(changed + "amendment: The board meets less often.\n", outbox);
        Append(SampleTrial.Events(150)[80..]);
        CatchUp(amended);

        Assert.Equal(
            [null, "The board meets less often."],
            Store.Journal.Plans(Trial).Select(recorded => recorded.Plan.Amendment)
        );
        Assert.Equal([40, 80, 100, 150], Store.Findings.All<Look>(Trial).Select(look => look.Read().Patients));
        Assert.Single(outbox.Queued);
        Assert.EndsWith(
            "The board meets less often.",
            Store.Audit.All(Trial).Single(entry => entry.Action == "plan_amended").Detail
        );
    }

    [Fact]
    public void Limits_are_journalled_when_they_change_and_apply_from_there()
    {
        Start().Resign();
        Start().Resign();
        Append(SampleTrial.Event(0));
        var strict = Start(limits: new Limits { MaxEventBytes = 100 });
        Append(SampleTrial.Event(1));
        CatchUp(strict);

        Assert.Equal(
            [EntryKind.Limits, EntryKind.Rules, EntryKind.Plan, EntryKind.Event, EntryKind.Limits, EntryKind.Event],
            Store.Journal.Read(Trial).Select(entry => entry.Kind)
        );
        Assert.Equal(6, Assert.Single(Store.Findings.All<Rejection>(Trial)).Read().Line);
    }

    [Fact]
    public void Events_wait_for_their_plan_and_nameless_input_finds_a_journal()
    {
        var sole = ServedTrials.Adopt(Store, [Sourced(SampleTrial.Plan("OTHER"))], Limits.Default);
        Store.Journal.Append(sole.Route(" sample-1"), Inputs(SampleTrial.Events(80)));
        Assert.All([null, "other", "a\0b", new string('x', 101)], name => Assert.Equal("OTHER", sole.Route(name).Name));

        string[] plans = [SampleTrial.Plan("OTHER"), SampleTrial.Plan()];
        CatchUp(Start(plans));
        Assert.Equal(2, Store.Findings.Count<Look>(Trial));
        Assert.Equal(
            TrialStore.Unrouted,
            ServedTrials.Adopt(Store, [.. plans.Select(Sourced)], Limits.Default).Route(null).Name
        );
    }

    /// <returns>What puts the store back as it is now, as a failover to a standby that lags would.</returns>
    private Action Checkpoint()
    {
        var head = Store.Journal.Head(Trial);
        var findings = Findings(Store).Count;
        return () =>
            Execute(
                """
                DELETE FROM journal WHERE position > @Position;
                DELETE FROM findings WHERE position > @Position;
                UPDATE trials SET head_position = @Position, head_hash = @Hash;
                UPDATE folds SET position = @Position, findings = @findings
                """,
                new
                {
                    head.Position,
                    head.Hash,
                    findings,
                }
            );
    }

    private sealed class NotingOutbox : IOutbox
    {
        public List<(string Json, JournalHead Head)> Queued { get; } = [];

        public void Enqueue(Sql transaction, Trial trial, Finding news, JournalHead head)
        {
            if (news is Alert)
                Queued.Add((JsonFormat.Write(news), head));
        }
    }
}
