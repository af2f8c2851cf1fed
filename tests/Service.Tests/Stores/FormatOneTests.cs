using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// A store that release 1.0.0 wrote, with mistakes that it took in silence. In TEST-DATA, 80 test patients were looked
/// at and retracted, and 44 real ones got no look. CLOSED was closed after 20 patients, and 24 more came. AMENDED has
/// an alert that corrections undid, an event dated 2062, an unknown level, a retraction that bars a later patient, an
/// outcome after a withdrawal, and an amendment that respelt a level and planned fewer patients than there were.
/// </summary>
public sealed class FormatOneTests(PostgresServer postgres) : IAsyncLifetime
{
    private static readonly string[] Trials = ["AMENDED", "CLOSED", "TEST-DATA"];

    private readonly TestService service = new()
    {
        Time = new FakeTimeProvider(new DateTimeOffset(2026, 12, 21, 0, 0, 0, TimeSpan.Zero)),
    };

    public ValueTask InitializeAsync()
    {
        StoreDump.Load("store-format-1-mistakes.sql", service.DataFolder);
        using var store = Read(StoreLocation.InFolder(service.DataFolder));
        foreach (var (number, trial) in store.Trials.All().Index())
            service.WritePlan(store.Journal.Plans(trial)[^1].Plan.Text, number);
        return ValueTask.CompletedTask;
    }

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task Commands_other_than_run_migrate_neither_it_nor_its_backup()
    {
        var backup = service.Folder.File("backup");
        Assert.Equal(3, (await service.CommandAsync("verify")).Succeeded().Lines.Length);
        var export = (await service.CommandAsync("export", "--trial", "AMENDED")).Succeeded();
        (await service.CommandAsync("backup", "--to", backup)).Succeeded();
        (
            await service.CommandAsync("token", "create", "--trial", "CLOSED", "--role", "dsmb", "--name", "Ada")
        ).Succeeded();
        (await service.CommandAsync("token", "revoke", "--name", "Ada")).Succeeded();
        (await service.CommandAsync("token", "list")).Succeeded();
        (await service.CommandAsync("check", Path.Combine(service.PlanFolder, "plan-0.yaml"))).Succeeded();
        (await CommandRun.Of("verify", "--data", backup)).Succeeded();

        Assert.Equal(File.ReadAllText(StoreDump.PathOf("journal-format-1.jsonl")), export.Out);
        foreach (var folder in new[] { service.DataFolder, backup })
        {
            using var store = Read(StoreLocation.InFolder(folder));
            Assert.Equal(1, store.Database.Read(sql => Schema.FormatOf(store.Database, sql)));
        }
    }

    [Fact]
    public async Task Its_export_replays_to_the_findings_that_were_recorded()
    {
        var plan = Path.Combine(service.PlanFolder, "plan-0.yaml");
        var replay = await CommandRun.Of(
            "replay",
            StoreDump.PathOf("journal-format-1.jsonl"),
            "--plan",
            plan,
            "--json"
        );

        using var store = Read(StoreLocation.InFolder(service.DataFolder));
        // A replay names a rejection by its line in the file, which the header moves on by one.
        var recorded = Bodies(store, "trial_id = 1 AND kind <> 'rejected'");
        var replayed = replay
            .Succeeded()
            .Lines[..^1]
            .ToLookup(line => line.StartsWith("""{"kind":"rejected",""", StringComparison.Ordinal));
        Assert.Equal(recorded.Count, replayed[false].Count());
        Assert.All(recorded.Zip(replayed[false]), pair => Assert.Null(JsonDifference.Find(pair.First, pair.Second)));
        Assert.Equal(
            Bodies(store, "trial_id = 1 AND kind = 'rejected'").Select(JsonFormat.Read<Rejection>),
            replayed[true].Select(JsonFormat.Read<Rejection>).Select(one => one with { Line = one.Line - 1 })
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_upgrade_moves_no_look_and_tells_of_each_blind_trial_which_can_then_be_mended(bool onPostgres)
    {
        List<string> before;
        using (var store = Read(StoreLocation.InFolder(service.DataFolder)))
            before = Bodies(store, "kind <> 'notice'");
        if (onPostgres)
        {
            var database = await postgres.NewDatabaseAsync();
            (await service.CommandAsync("backup", "--to-postgres", database)).Succeeded();
            service["Postgres"] = database;
        }

        await service.StartAsync();
        foreach (var trial in Trials)
        {
            await service.CaughtUpAsync(trial);
            var blindSpots = (await service.WatchAsync(trial)).BlindSpots;
            var told = (await service.NoticesAsync(trial)).ConvertAll(notice => notice.Cause);
            Assert.Contains(blindSpots, blindSpot => told.Contains(blindSpot.Cause));
            Assert.Equal(onPostgres, told.Contains(NoticeCause.Restored));
        }

        Assert.Equal(before, Bodies(service.Store, "kind <> 'notice'"));

        (await service.AskAsync("looks/void", new { from_look = 1, reason = "A dry run." }, "TEST-DATA")).Succeeded();
        (await service.AskAsync("close/void", new { reason = "The wrong trial." }, "CLOSED")).Succeeded();
        await service.RestartAsync();
        foreach (var trial in new[] { "TEST-DATA", "CLOSED" })
        {
            await service.SendAsync(SampleTrial.Events(120, trial: trial)[44..], trial);
            Assert.Equal(AlertState.Firing, Assert.Single(await service.AlertsAsync(trial)).State);
        }

        (await service.CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task A_limit_that_is_raised_at_the_upgrade_keeps_the_cutoff()
    {
        service["MaxFutureDays"] = "20000";

        await service.StartAsync();
        await service.CaughtUpAsync("AMENDED");

        Assert.Equal(2062, service.Store.Folds.Accrual(service.Store.Trials.Find("AMENDED")!)!.Cutoff!.Value.Year);
    }

    [Fact]
    public void A_replica_of_the_release_that_still_runs_can_neither_commit_nor_take_its_lease_again()
    {
        var location = StoreLocation.InFolder(service.DataFolder);
        using var old = Read(location);
        var lease = old.Leases.TryAcquire("trial/1", "old replica", TimeSpan.FromHours(1))!;

        Schema.Migrate(old.Database, Schema.Format);

        Assert.False(old.Database.Write("test", sql => LeaseStore.Fence(sql, lease)));
        Assert.Null(old.Leases.TryAcquire("trial/1", "old replica", TimeSpan.FromHours(1)));
    }

    private static List<string> Bodies(Store store, string condition) =>
        store.Database.Read(sql =>
            sql.Query<string>($"SELECT body FROM findings WHERE {condition} ORDER BY trial_id, sequence")
        );

    private Store Read(StoreLocation location) => Store.Open(location, StoreUse.Read, service.Time);
}
