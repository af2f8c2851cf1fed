using Npgsql;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public sealed class SilentReplicaTests(PostgresServer postgres)
{
    /// <summary>A command gives up after 30 seconds, so the others succeed only if the lock goes before that.</summary>
    [Fact]
    public async Task A_replica_that_goes_silent_inside_COPY_loses_its_lock_to_running_and_starting_ones()
    {
        var database = new NpgsqlConnectionStringBuilder(await postgres.NewDatabaseAsync());
        await using var running = new TestService(SampleTrial.Plan()) { ["Postgres"] = database.ConnectionString };
        await using var starting = new TestService(SampleTrial.Plan()) { ["Postgres"] = database.ConnectionString };
        await running.StartAsync();
        var sender = running.As(Role.Ingest);
        using var proxy = new FreezingProxy(database.Port);
        database.Port = proxy.Port;
        database.CommandTimeout = 0;
        using var silent = Store.Open(
            StoreLocation.InPostgres(database.ConnectionString),
            StoreUse.Service,
            TimeProvider.System
        );
        var trial = silent.Trials.Register(SampleTrial.Name);

        proxy.FreezeAfter("COPY journal");
        _ = Task.Factory.StartNew(
            () => silent.Journal.Append(trial, JournalInput.Event("{}"u8.ToArray(), "silent")),
            TaskCreationOptions.LongRunning
        );
        await Eventually.True(() => proxy.IsFrozen);

        var start = Task.Run(starting.StartAsync);
        (await sender.PostEvents(SampleTrial.Event(0))).Succeeded();
        await start;
        Assert.DoesNotContain(running.Store.Journal.Read(trial), entry => entry.Source == "silent");
    }
}
