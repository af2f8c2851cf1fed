using System.Text;
using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// The base of a suite that runs on both databases. Each test has an empty store and a clock that it moves itself.
/// </summary>
/// <param name="postgres">Null for SQLite.</param>
public abstract class StoreSuite(PostgresServer? postgres) : IAsyncLifetime
{
    private protected static readonly TimeSpan LeaseDuration = TimeSpan.FromSeconds(10);
    private readonly List<Store> opened = [];

    private protected ScratchFolder Folder { get; } = new();
    private protected FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero));
    private protected StoreLocation Location { get; private set; } = null!;
    private protected Store Store => opened[0];
    private protected Trial Trial => Store.Trials.Register(SampleTrial.Name);

    public async ValueTask InitializeAsync()
    {
        Location = await NewLocationAsync();
        Open();
    }

    public ValueTask DisposeAsync()
    {
        opened.ForEach(store => store.Dispose());
        Folder.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    private protected async Task<StoreLocation> NewLocationAsync() =>
        postgres is null
            ? StoreLocation.InFolder(Folder.File(Guid.NewGuid().ToString()))
            : StoreLocation.InPostgres(await postgres.NewDatabaseAsync());

    /// <summary>Another connection to the store, as another process would have.</summary>
    private protected Store Open(StoreLocation? location = null)
    {
        opened.Add(Store.Open(location ?? Location, StoreUse.CreateIfAbsent, Clock));
        return opened[^1];
    }

    /// <summary>A process that has just started, and has asked for its leases.</summary>
    private protected Replica Start(
        string? plan = null,
        IOutbox? outbox = null,
        Store? store = null,
        Limits? limits = null
    ) => Start([plan ?? SampleTrial.Plan()], outbox, store, limits);

    private protected Replica Start(string[] plans, IOutbox? outbox = null, Store? store = null, Limits? limits = null)
    {
        store ??= Store;
        var served = ServedTrials.Adopt(store, [.. plans.Select(Sourced)], limits ?? Limits.Default);
        var replica = new Replica(store, served, outbox, Guid.NewGuid().ToString(), LeaseDuration);
        replica.KeepLeases();
        return replica;
    }

    private protected static SourcedPlan Sourced(string plan) => new(PlanReader.Read(plan, "plan.yaml"), "plan.yaml");

    private protected static void CatchUp(Replica replica)
    {
        foreach (var runner in replica.Runners)
        {
            for (var steps = 0; runner.Step(); steps++)
                Assert.True(steps < 1000, "The runner never came to rest.");
        }
    }

    private protected static JournalInput[] Inputs(params IEnumerable<string> events) =>
        [.. events.Select(text => JournalInput.Event(Encoding.UTF8.GetBytes(text), "test"))];

    private protected void Append(params IEnumerable<string> events) => Store.Journal.Append(Trial, Inputs(events));

    /// <summary>Every recorded finding's text, in order.</summary>
    private protected static List<string> Findings(Store store, string trial = SampleTrial.Name)
    {
        return
        [
            .. Of<Look>()
                .Concat(Of<Alert>())
                .Concat(Of<Rejection>())
                .Concat(Of<Notice>())
                .Order()
                .Select(row => row.Json),
        ];

        IEnumerable<(long Sequence, string Json)> Of<T>()
            where T : Finding =>
            store.Findings.All<T>(store.Trials.Register(trial)).Select(row => (row.Sequence, row.Json));
    }

    private protected Task<CommandRun> CommandAsync(params string[] args) => CommandAsync(Location, args);

    private protected static Task<CommandRun> CommandAsync(StoreLocation location, params string[] args) =>
        CommandRun.Of([
            .. args,
            location.Folder is null ? "--postgres" : "--data",
            location.Folder ?? location.Postgres!,
        ]);

    private protected void Execute(string statement, object? arguments = null) =>
        Assert.True(
            Store.Database.Write("test", sql => sql.Execute(statement, arguments)) > 0,
            "The statement changed nothing."
        );
}
