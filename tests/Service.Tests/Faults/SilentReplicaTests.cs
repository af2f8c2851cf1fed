using System.Data.Common;
using Npgsql;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public sealed class SilentReplicaTests(PostgresServer postgres)
{
    /// <summary>A command gives up after 30 seconds, so the others succeed only if the lock goes before that.</summary>
    [Theory]
    [InlineData("COPY journal")] // The server then waits inside the statement.
    [InlineData("UPDATE trials SET name")] // It waits between two statements.
    public async Task A_replica_that_goes_silent_loses_its_lock_to_running_and_starting_ones(string lastStatement)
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

        proxy.FreezeAfter(lastStatement);
        var writing = Task.Factory.StartNew(
            () => silent.Journal.Append(trial, JournalInput.Event("{}"u8.ToArray(), "silent")),
            TaskCreationOptions.LongRunning
        );
        await Eventually.True(() => proxy.IsFrozen);

        var start = Task.Run(starting.StartAsync);
        (await sender.PostEvents(SampleTrial.Event(0))).Succeeded();
        await start;
        Assert.DoesNotContain(running.Store.Journal.Read(trial), entry => entry.Source == "silent");

        proxy.Dispose();
        await Assert.ThrowsAnyAsync<DbException>(() => writing);
    }

    /// <summary>Any other kind of exception would end the service, where it should wait and try again.</summary>
    [Fact]
    public async Task A_writer_whose_session_is_ended_inside_COPY_meets_an_outage_and_can_write_again()
    {
        var location = StoreLocation.InPostgres(await postgres.NewDatabaseAsync());
        using var store = Store.Open(location, StoreUse.Service, TimeProvider.System);
        var trial = store.Trials.Register(SampleTrial.Name);
        void WriteUntilEnded(Sql transaction)
        {
            var session = transaction.Single<int>("SELECT pg_backend_pid()");
            using var copy = new PostgresCopy(transaction, "kafka_default_group", "name");
            copy.StartRow(bytes: 0).Write("first");
            store.Database.Read(sql => sql.Execute("SELECT pg_terminate_backend(@session, 60000)", new { session }));
            for (var row = 0; row < 100; row++)
                copy.StartRow(bytes: 0).Write($"{row}".PadRight(100_000));
            copy.Complete();
        }

        Assert.ThrowsAny<DbException>(() => store.Database.Write("append", WriteUntilEnded));

        Assert.Equal(1, store.Journal.Append(trial, JournalInput.Event("{}"u8.ToArray(), "again")).Position);
    }
}
