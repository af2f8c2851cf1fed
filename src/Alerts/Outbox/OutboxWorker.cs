using System.Data.Common;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Alerts;

/// <summary>Empties the outbox. Each subscription has a lane of its own, so one that hangs delays no other.</summary>
internal sealed class OutboxWorker(
    IDeliveryQueue outbox,
    DeliveryDispatcher dispatcher,
    TimeProvider time,
    ILogger<OutboxWorker> log
) : BackgroundService
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, Task> lanes = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // An attempt that is cut short may still have arrived, so a clean stop gives it a moment to end.
        using var abandon = new CancellationTokenSource();
        while (!stoppingToken.IsCancellationRequested)
        {
            await IgnoringOutagesAsync(() => OpenLanesAsync(abandon.Token));
            await Task.Delay(PollEvery, time, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        abandon.CancelAfter(StopGrace);
        await Task.WhenAll(lanes.Values);
    }

    private async Task OpenLanesAsync(CancellationToken abandon)
    {
        foreach (var (subscription, lane) in lanes.Where(lane => lane.Value.IsCompleted).ToList())
        {
            lanes.Remove(subscription);
            await lane;
        }

        outbox.QueueReminders();
        foreach (var subscription in outbox.DueSubscriptions().Where(subscription => !lanes.ContainsKey(subscription)))
            lanes[subscription] = Task.Run(
                () => IgnoringOutagesAsync(() => dispatcher.DeliverAsync(subscription, abandon)),
                CancellationToken.None
            );
    }

    private async Task IgnoringOutagesAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (error is DbException or IOException)
        {
            // Others report a store that is down. From here, a warning could show that something was being delivered.
            log.LogDebug("The outbox is waiting for the store. {Trouble}", error.Message);
        }
    }
}
