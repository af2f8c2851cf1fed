using System.Data.Common;
using TrialMonitor.Alerts;
using TrialMonitor.Ingest;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Hosting;

/// <summary>Gathers what the watchdog goes by.</summary>
internal sealed class VitalsReader(Store store, ServedTrials served, KafkaProgress? kafka, OperatorOptions options)
{
    public Vitals Read()
    {
        var consumer = kafka is null
            ? null
            : new KafkaVitals(kafka.Stored, kafka.Lag, kafka.LastContact, kafka.Stopped);
        try
        {
            // A trial that this process does not serve, and that has nothing waiting, is retired or is another's to
            // watch.
            var watched = store
                .Folds.Progress()
                .Where(progress => progress.Lag > 0 || served.Find(progress.Trial.Name) is not null)
                .ToList();
            var unrouted = watched.Find(progress => progress.Trial.Name == TrialStore.Unrouted);
            var refusesWrites = store.Database.WriteFailedWithin(options.CheckEvery);
            return new Vitals(
                [.. watched.Where(progress => progress != unrouted).Select(Of)],
                refusesWrites,
                consumer,
                unrouted?.LastEventAt
            );
        }
        catch (DbException)
        {
            return new Vitals(null, StoreRefusesWrites: true, consumer);
        }
    }

    private TrialVitals Of(TrialProgress progress)
    {
        var trial = progress.Trial;
        var dayAgo = store.Database.Time.GetUtcNow().AddDays(-1);
        var rejected = RejectionRate.Since(store.Database, trial, dayAgo, options.RejectionsPerDay);
        return new TrialVitals(
            trial.Name,
            served.Find(trial.Name) is not null,
            store.Folds.Accrual(trial)?.Closed ?? false,
            progress.Journalled,
            progress.Folded,
            progress.LastEventAt,
            progress.NextCron,
            rejected
        );
    }
}
