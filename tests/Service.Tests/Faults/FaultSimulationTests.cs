using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Alerts;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>What must hold at the end of every <see cref="SimulatedRun"/>.</summary>
public class FaultSimulationTests(PostgresServer postgres, ITestOutputHelper output)
{
    private static readonly string[] Transactions =
    [
        "register",
        "adopt",
        "append",
        "lease",
        "renew",
        "release",
        "fold",
        "cron",
        "claim",
        "settle",
        "remind",
    ];

    [Fact]
    public void A_few_seeds() => RunOnSqlite(seeds: 8);

    [Fact]
    public async Task One_seed_on_PostgreSQL() =>
        Assert.NotEmpty(Run(StoreLocation.InPostgres(await postgres.NewDatabaseAsync()), seed: 0).Received);

    [Fact(Explicit = true), Trait("Run", "OnRequest")]
    public void A_thousand_seeds() => RunOnSqlite(seeds: 1000);

    private void RunOnSqlite(int seeds)
    {
        var runs = Enumerable
            .Range(1, seeds)
            .AsParallel()
            .Select(seed =>
            {
                using var folder = new ScratchFolder();
                var run = Run(StoreLocation.InFolder(folder.Path), seed);
                return (run.Crashes, Types: run.Received.ConvertAll(arrival => arrival.Message.Type), run.Probe);
            })
            .ToList();

        var crashes = runs.SelectMany(run => run.Crashes).ToList();
        var types = runs.SelectMany(run => run.Types).ToList();
        output.WriteLine($"{seeds} seeds, {crashes.Count} crashes, {types.Count} messages received.");
        Assert.Empty(
            Transactions.SelectMany(name => new CommitPoint[] { new(name, false), new(name, true) }).Except(crashes)
        );
        Assert.Superset(
            new HashSet<string> { "alert.firing", "alert.unsupported", "alert.reminder" },
            types.ToHashSet()
        );

        // The probe must have met both a monitor that could see, and each way of blinding it.
        var alerted = runs.Sum(run => run.Probe.Alerted);
        output.WriteLine($"{alerted} probes were alerted.");
        Assert.True(alerted > 0);
        Assert.Superset(
            new HashSet<NoticeCause> { NoticeCause.Closed, NoticeCause.AlphaExhausted, NoticeCause.AlphaSpentAhead },
            runs.SelectMany(run => run.Probe.Excuses).ToHashSet()
        );
    }

    private static SimulatedRun Run(StoreLocation location, int seed)
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero));
        using var store = Store.Open(location, StoreUse.CreateIfAbsent, clock);
        var run = new SimulatedRun(store, clock, seed);
        try
        {
            run.Run();
            Assert.Empty(run.Overlaps);
            foreach (var trial in SimulatedInput.Trials.Select(store.Trials.Register))
            {
                AssertEachEventCountsOnce(store, trial, run.Input);
                AssertFindingsEqualAReplay(store, trial);
                AssertEveryAlertArrived(store, trial, run);
            }

            var mistaken = store.Trials.Register(SimulatedMistakes.TrialName);
            AssertFindingsEqualAReplay(store, mistaken);
            AssertEveryAlertArrived(store, mistaken, run);
            AssertEveryNoticeArrived(store, mistaken, run);
            return run;
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"Seed {seed} failed.", failure);
        }
    }

    private static void AssertEachEventCountsOnce(Store store, Trial trial, SimulatedInput input)
    {
        var published = input.Partitions.SelectMany(messages => messages).Where(message => message.Trial == trial.Name);
        Assert.Equal(
            published.Select(message => $"kafka events/{message.Partition}@{message.Offset}").Order(),
            store
                .Journal.Read(trial)
                .Select(entry => entry.Source)
                .Where(source => source.StartsWith("kafka", StringComparison.Ordinal))
                .Order()
        );

        var accrual = store.Folds.Accrual(trial)!;
        Assert.Equal(
            (
                Accepted: 2 * SimulatedInput.Patients + SimulatedInput.Revised,
                Rejected: 1,
                WithOutcome: SimulatedInput.Patients - 1
            ),
            (accrual.Accepted, accrual.Rejected, accrual.Endpoints[0].WithOutcome)
        );
    }

    private static void AssertFindingsEqualAReplay(Store store, Trial trial)
    {
        var replayed = new List<Finding>();
        var head = JournalHead.Start(trial.Name);
        var fold = new JournalFold(replayed.Add);
        foreach (var entry in store.Journal.Read(trial))
        {
            Assert.True(entry.Follows(head));
            fold.Apply(entry);
            head = entry.Head;
        }

        Assert.Equal(
            replayed.OfType<Look>().Select(JsonFormat.Write),
            store.Findings.All<Look>(trial).Select(look => look.Json)
        );
        Assert.Equal(
            replayed.OfType<Alert>().Select(JsonFormat.Write),
            store.Findings.All<Alert>(trial).Select(alert => alert.Json)
        );
        Assert.Equal(
            replayed.OfType<Notice>().Select(JsonFormat.Write),
            store.Findings.All<Notice>(trial).Select(notice => notice.Json)
        );
    }

    /// <summary>The statistician got every notice, and the board those that are meant for it and no other.</summary>
    private static void AssertEveryNoticeArrived(Store store, Trial trial, SimulatedRun run)
    {
        var notices = store.Findings.All<Notice>(trial).Select(notice => notice.Read()).ToList();
        foreach (var subscriber in SimulatedRun.Subscribers.Append(SimulatedRun.Statistician))
        {
            var arrived = run
                .Received.Where(arrival => arrival.Subscriber == subscriber && arrival.Message.Trial == trial.Name)
                .Where(arrival => arrival.Message.Type == MessageType.Notice)
                .Select(arrival => arrival.Message.Id);
            var meant = notices.Where(notice => notice.ForBoard || subscriber == SimulatedRun.Statistician);
            Assert.Equal(meant.Select(notice => notice.Id).Order(), arrived.Distinct().Order());
        }
    }

    /// <summary>
    /// Each subscriber got each alert as it was recorded, and first got each thread's alerts in order.
    /// </summary>
    private static void AssertEveryAlertArrived(Store store, Trial trial, SimulatedRun run)
    {
        var alerts = store.Findings.All<Alert>(trial).Select(alert => (alert.Read().Id, alert.Json)).ToList();
        static string Thread((string Id, string Json) alert) => JsonFormat.Read<Alert>(alert.Json).RefersTo ?? alert.Id;
        foreach (var subscriber in SimulatedRun.Subscribers)
        {
            var arrived = run
                .Received.Where(arrival => arrival.Subscriber == subscriber && arrival.Message.Trial == trial.Name)
                .Where(arrival => arrival.Message.Type is not (MessageType.Reminder or MessageType.Notice))
                .Select(arrival => (arrival.Message.Id, arrival.Message.Finding!))
                .Distinct();
            Assert.Equal(alerts.OrderBy(Thread), arrived.OrderBy(Thread));
        }
    }
}
