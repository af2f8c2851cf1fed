using System.Collections.Concurrent;
using System.Data.Common;
using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Live;

/// <summary>
/// Gives a <see cref="Replica"/> its threads. Leases, polling and each busy trial have their own, so a long look holds
/// up nothing else. Its pauses are in real time, since they only set the pace; every decision uses the store's clock.
/// </summary>
internal sealed class MonitorWorker(Store store, Replica replica, ILogger<MonitorWorker> log) : BackgroundService
{
    /// <summary>Bounds the batches in memory and the connections in use when many trials restart together.</summary>
    private const int MostStepsAtOnce = 32;

    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan OutagePause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan OutageLogPeriod = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FailurePause = TimeSpan.FromSeconds(30);

    private readonly Dictionary<Trial, Channel<bool>> wakeUps = replica.Runners.ToDictionary(
        runner => runner.Trial,
        _ => Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite })
    );

    private readonly ConcurrentDictionary<Trial, bool> failing = new();
    private readonly SemaphoreSlim turns = new(MostStepsAtOnce);
    private long lastOutageLogged = long.MinValue / 2;

    /// <summary>Whether the trial's fold last ended in a fault other than an outage.</summary>
    public bool IsFailing(Trial trial) => failing.GetValueOrDefault(trial);

    public override void Dispose()
    {
        store.Journal.Appended -= Wake;
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        store.Journal.Appended += Wake;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        var token = stop.Token;
        var keeper = OnOwnThread(() => Repeat(KeepLeases, replica.LeaseDuration / 4, token));
        var poller = OnOwnThread(() => Repeat(Poll, PollPeriod, token));
        var first = await Task.WhenAny([keeper, poller, .. replica.Runners.Select(runner => RunAsync(runner, token))]);

        // A look in progress is not waited for: without its lease it cannot commit, and the next owner takes it again.
        await stop.CancelAsync();
        await Task.WhenAll(keeper, poller);
        Try(replica.Resign);
        if (!stoppingToken.IsCancellationRequested)
            await first;
    }

    private void KeepLeases()
    {
        var before = replica.Runners.Select(runner => runner.Lease).ToList();
        replica.KeepLeases();
        foreach (var (runner, earlierLease) in replica.Runners.Zip(before))
        {
            if (runner.Lease == earlierLease)
                continue;

            if (runner.Lease is null)
                log.LogInformation("Trial {Trial} has passed to another replica", runner.Trial.Name);
            else
                log.LogInformation("Monitoring trial {Trial}", runner.Trial.Name);
            Wake(runner.Trial);
        }
    }

    private void Poll()
    {
        var now = store.Database.Time.GetUtcNow();
        foreach (var progress in store.Folds.Progress())
        {
            var isCronDue = progress.NextCron is { } due && due <= now;
            if (progress.Lag > 0 || isCronDue)
                Wake(progress.Trial);
        }
    }

    private void Wake(Trial trial) => wakeUps.GetValueOrDefault(trial)?.Writer.TryWrite(true);

    private async Task RunAsync(TrialRunner runner, CancellationToken stop)
    {
        await foreach (var _ in wakeUps[runner.Trial].Reader.ReadAllAsync(stop))
        {
            try
            {
                await OnOwnThread(() => CatchUp(runner, stop));
                failing[runner.Trial] = false;
            }
            catch (DbException outage)
            {
                LogOutage(outage);
                await Task.Delay(OutagePause, stop);
                Wake(runner.Trial);
            }
            catch (Exception fault) when (!stop.IsCancellationRequested)
            {
                // Where it failed could show that an alert was being raised, so the details stay out of the default
                // log.
                failing[runner.Trial] = true;
                log.LogError(
                    "Trial {Trial} failed with {Fault} and will be tried again. The debug log has the details",
                    runner.Trial.Name,
                    fault.GetType().Name
                );
                log.LogDebug(fault, "Trial {Trial} failed", runner.Trial.Name);
                await Task.Delay(FailurePause, stop);
                Wake(runner.Trial);
            }
        }
    }

    private void CatchUp(TrialRunner runner, CancellationToken stop)
    {
        var more = true;
        while (more)
        {
            turns.Wait(stop);
            try
            {
                more = runner.Step();
            }
            finally
            {
                turns.Release();
            }
        }
    }

    private void Repeat(Action work, TimeSpan period, CancellationToken stop)
    {
        var wait = stop.WaitHandle;
        do Try(work);
        while (!wait.WaitOne(period));
    }

    private void Try(Action work)
    {
        try
        {
            work();
        }
        catch (DbException outage)
        {
            LogOutage(outage);
        }
    }

    private void LogOutage(DbException outage)
    {
        var now = Environment.TickCount64;
        var last = Volatile.Read(ref lastOutageLogged);
        if (
            now - last > OutageLogPeriod.TotalMilliseconds
            && Interlocked.CompareExchange(ref lastOutageLogged, now, last) == last
        )
            log.LogWarning("The store is unavailable, and will be tried until it is back: {Cause}", outage.Message);
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
