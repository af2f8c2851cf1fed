using System.Data.Common;
using Prometheus;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// Metrics, read from the store at each scrape so that every replica gives the same. There are none of requests:
/// a burst of visits by the board would show that an alert has fired. They count events and no other entries, since
/// those would show an extra look.
/// </summary>
internal sealed class ServiceMetrics
{
    private readonly CollectorRegistry registry;
    private readonly Store store;
    private readonly ServedTrials served;
    private readonly Replica replica;
    private readonly MonitorWorker worker;
    private readonly Gauge storeUp;
    private readonly Gauge journalled;
    private readonly Gauge lag;
    private readonly Gauge accepted;
    private readonly Gauge rejected;
    private readonly Gauge lastEvent;
    private readonly Gauge nextLook;
    private readonly Gauge owned;
    private readonly Gauge failing;
    private readonly Gauge unserved;
    private readonly Gauge memory;
    private readonly Gauge processor;

    public ServiceMetrics(
        CollectorRegistry registry,
        Store store,
        ServedTrials served,
        Replica replica,
        MonitorWorker worker
    )
    {
        this.registry = registry;
        this.store = store;
        this.served = served;
        this.replica = replica;
        this.worker = worker;
        var metrics = Metrics.WithCustomRegistry(registry);
        storeUp = metrics.CreateGauge("trialmonitor_store_up", "1 if the store answered this scrape.");
        unserved = metrics.CreateGauge(
            "trialmonitor_unserved_entries",
            "Events that wait for a plan, or name no trial."
        );
        journalled = ByTrial("journal_entries", "Events in the trial's journal.");
        lag = ByTrial("fold_lag_entries", "Events that are not yet folded.");
        accepted = ByTrial("events_accepted", "Events that were accepted.");
        rejected = ByTrial("events_rejected", "Events that were rejected.");
        lastEvent = ByTrial("last_event_timestamp_seconds", "When an event last arrived; 0 if none has.");
        nextLook = ByTrial("next_cron_look_timestamp_seconds", "When a cron look is next due; 0 if none is.");
        owned = ByTrial("trial_owned", "1 if this replica holds the trial's lease.");
        failing = ByTrial("trial_failing", "1 if the trial's fold fails on this replica.");
        memory = metrics.CreateGauge("process_resident_memory_bytes", "Resident memory.");
        processor = metrics.CreateGauge("process_cpu_seconds_total", "Processor time used.");
        registry.AddBeforeCollectCallback(Collect);

        Gauge ByTrial(string name, string help) => metrics.CreateGauge("trialmonitor_" + name, help, "trial");
    }

    /// <summary>Writes every metric of the registry as Prometheus text.</summary>
    public Task WriteAsync(Stream output, CancellationToken cancellation) =>
        registry.CollectAndExportAsTextAsync(output, cancellation);

    private void Collect()
    {
        memory.Set(Environment.WorkingSet);
        processor.Set(Environment.CpuUsage.TotalTime.TotalSeconds);
        try
        {
            var counts = store.Folds.EventCounts().ToDictionary(count => count.TrialId);
            var progress = store.Folds.Progress().ToDictionary(one => one.Trial);
            foreach (var runner in replica.Runners)
            {
                counts.Remove(runner.Trial.Id, out var events);
                Collect(runner, progress[runner.Trial], events!);
            }

            unserved.Set(counts.Values.Sum(events => events.Waiting));

            storeUp.Set(1);
        }
        catch (DbException)
        {
            storeUp.Set(0);
        }
    }

    private void Collect(TrialRunner runner, TrialProgress progress, EventCounts events)
    {
        var accrual = store.Folds.Accrual(runner.Trial);
        (Gauge Gauge, double? Value)[] values =
        [
            (journalled, events.Journalled),
            (lag, events.Waiting),
            (accepted, accrual?.Accepted),
            (rejected, accrual?.Rejected),
            (lastEvent, progress.LastEventAt?.ToUnixTimeSeconds()),
            (nextLook, progress.NextCron?.ToUnixTimeSeconds()),
            (owned, runner.Lease is null ? 0 : 1),
            (failing, worker.IsFailing(runner.Trial) ? 1 : 0),
        ];
        foreach (var (gauge, value) in values)
            gauge.WithLabels(served.Find(runner.Trial.Name)!.Plan.Trial).Set(value ?? 0);
    }
}
