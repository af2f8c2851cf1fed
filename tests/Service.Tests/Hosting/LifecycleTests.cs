using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public class LifecycleTests(PostgresServer postgres)
{
    [Fact]
    public async Task One_process_holds_a_folder_commands_work_beside_it_and_SIGTERM_stops_it_cleanly()
    {
        await using var service = new ServiceProcess(SampleTrial.Plan()) { ["LogFormat"] = "json" };
        var token = (
            await service.CommandAsync(
                "token",
                "create",
                "--trial",
                SampleTrial.Name,
                "--role",
                "ingest",
                "--name",
                "feed"
            )
        ).Succeeded();
        Assert.Equal("", token.Error);
        await service.StartAsync();
        (await service.WithToken(Assert.Single(token.Lines)).PostEvents(SampleTrial.Events(40))).Succeeded();

        var second = await service.CommandAsync("run", "--plans", service.PlanFolder, "--urls", "http://127.0.0.1:0");
        Assert.Equal(2, second.ExitCode);
        Assert.Contains("another process is already running", second.Error);
        (await service.CommandAsync("verify")).Succeeded();
        (await service.CommandAsync("token", "revoke", "--name", "feed")).Succeeded();
        Assert.Equal(401, (int)(await service.WithToken(token.Lines[0]).PostEvents("{}")).Status);
        if (!OperatingSystem.IsWindows())
        {
            foreach (var path in Directory.GetFiles(service.DataFolder).Append(service.DataFolder))
                Assert.Equal(UnixFileMode.None, File.GetUnixFileMode(path) & (UnixFileMode)0b000_111_111);
        }

        await service.SignalAsync("TERM");
        Assert.Equal(0, await service.ExitAsync());
        Assert.Empty(service.Store.Leases.Running());
        Assert.All(service.Log.Split('\n'), line =>
            Assert.False(JsonElement.Parse(line).TryGetProperty("@l", out _), line)
        );
    }

    [Fact]
    public async Task A_worker_that_dies_stops_the_service_with_exit_code_1()
    {
        var death = new TaskCompletionSource();
        await using var service = new TestService(SampleTrial.Plan())
        {
            ConfigureServices = services => services.AddHostedService(_ => new Worker(death.Task)),
        };
        await service.StartAsync();
        death.SetException(new InvalidOperationException("The worker broke."));

        Assert.Equal(1, await service.Host.WaitAsync().WaitAsync(Eventually.Limit));
        Assert.Contains("The worker broke.", service.Log);
    }

    [Fact]
    public async Task The_death_of_the_lease_keeper_is_fatal_too()
    {
        await using var service = new TestService(SampleTrial.Plan()) { ["LeaseSeconds"] = "1" };
        await service.StartAsync();
        service.Store.Database.AtCommit = point =>
            _ = point.Transaction == "renew" ? throw new InvalidOperationException("Broken.") : 0;

        Assert.Equal(1, await service.Host.WaitAsync().WaitAsync(Eventually.Limit));
    }

    [Fact]
    public async Task One_trial_that_hangs_or_fails_holds_up_neither_the_others_nor_the_leases()
    {
        using var outbox = new TroubledOutbox();
        await using var service = new TestService(
            SampleTrial.Plan(),
            SampleTrial.Plan("FAILS"),
            SampleTrial.Plan("HANGS")
        )
        {
            ["Postgres"] = await postgres.NewDatabaseAsync(),
            ["LeaseSeconds"] = "1",
            ConfigureServices = services => services.AddSingleton<IOutbox>(outbox),
        };
        await service.StartAsync();
        var renewals = 0;
        var hanging = new TaskCompletionSource();
        service.Store.Database.AtCommit = point =>
        {
            if (point == new CommitPoint("renew", Committed: true))
                Interlocked.Increment(ref renewals);
            if (point == new CommitPoint("fold", Committed: true))
                outbox.HangIfItsTurn(hanging);
        };
        foreach (var name in new[] { "FAILS", "HANGS" })
        {
            service.Store.Journal.Append(
                service.Store.Trials.Register(name),
                [
                    .. SampleTrial
                        .Events(120, trial: name)
                        .Select(text => JournalInput.Event(System.Text.Encoding.UTF8.GetBytes(text), "test")),
                ]
            );
        }

        await hanging.Task.WaitAsync(Eventually.Limit);
        var before = Volatile.Read(ref renewals);
        await service.SendAsync(SampleTrial.Events(120));
        await Eventually.True(() => Volatile.Read(ref renewals) > before + 1);
        await Eventually.True(async () =>
            (await service.WithToken(null).Get("/metrics")).Text.Contains(
                "trial_failing{trial=\"FAILS\"} 1",
                StringComparison.Ordinal
            )
        );

        Assert.Equal([3, 1, 2], service.Store.Trials.All().Select(service.Store.Findings.Count<Look>));
        Assert.Contains("Trial FAILS failed", service.Log);
        Assert.DoesNotContain("alert", service.Log);
    }

    [Fact]
    public async Task Either_replica_takes_events_and_the_other_carries_on_when_the_owner_stops()
    {
        var database = await postgres.NewDatabaseAsync();
        await using var owner = new TestService(SampleTrial.Plan()) { ["Postgres"] = database };
        await using var other = new TestService(SampleTrial.Plan()) { ["Postgres"] = database, ["LeaseSeconds"] = "2" };
        await owner.StartAsync();
        await owner.CaughtUpAsync();
        await other.StartAsync();

        await other.SendAsync(SampleTrial.Events(60));
        await owner.StopAsync();
        await other.SendAsync(SampleTrial.Events(120));

        Assert.Equal(3, (await other.As(Role.Dsmb).Items("looks")).Count);
        Assert.Contains("Monitoring trial", other.Log);
        (await other.CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task The_worker_takes_a_cron_look_when_the_clock_says_so()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 3, 2, 5, 59, 59, TimeSpan.Zero));
        await using var service = new TestService(SampleTrial.Plan(schedule: "cron: '0 6 * * *'")) { Time = clock };
        await service.StartAsync();
        await service.SendAsync(SampleTrial.Events(40));
        Assert.Equal(0, service.Store.Findings.Count<Look>(service.Trial));

        clock.Advance(TimeSpan.FromSeconds(1));
        await Eventually.True(() => service.Store.Findings.Count<Look>(service.Trial) == 1);
    }

    private sealed class Worker(Task work) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) => work;
    }

    /// <summary>
    /// Troubles two trials at their first alert. One thread hangs after its commit, as in a long look, where it holds
    /// no lock.
    /// </summary>
    private sealed class TroubledOutbox : IOutbox, IDisposable
    {
        private readonly TaskCompletionSource released = new();
        private volatile Thread? toHang;

        public void Enqueue(Sql transaction, Trial trial, Finding news, JournalHead head)
        {
            if (trial.Name == "FAILS")
                throw new InvalidOperationException("An alert could not be queued.");
            if (trial.Name == "HANGS")
                toHang = Thread.CurrentThread;
        }

        public void HangIfItsTurn(TaskCompletionSource hanging)
        {
            if (toHang != Thread.CurrentThread)
                return;
            Task.Run(hanging.TrySetResult);
            released.Task.Wait();
        }

        public void Dispose() => released.TrySetResult();
    }
}
