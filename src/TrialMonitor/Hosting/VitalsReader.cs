using System.Data.Common;
using TrialMonitor.Alerts;
using TrialMonitor.Ingest;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Hosting;

/// <summary>Gathers what the watchdog goes by, and on the way passes on what statisticians must know too.</summary>
internal sealed class VitalsReader(
    Store store,
    ServedTrials served,
    KafkaProgress? kafka,
    CurrentConcerns concerns,
    OperatorOptions options
)
{
    private readonly IncidentReporter incidents = new(store, served);

    public Vitals Read()
    {
        var withoutStore = new Vitals(Trials: null, StoreRefusesWrites: true, kafka is null ? null : Of(kafka))
        {
            PlanFiles = [.. served.Faults.Select(fault => new Concern(Trouble.PlanFile, fault.Trial, fault.Message))],
        };
        try
        {
            incidents.ReportRollbacks();
            incidents.ReportKafkaOutage(concerns.All.FirstOrDefault(IsKafkaOutage)?.Message);
            foreach (var silence in concerns.All.Where(concern => concern.Trouble == Trouble.Silence))
                incidents.ReportSilence(silence.Trial!, silence.Message);

            // A trial that this process does not serve, and that has nothing waiting, is retired or another's to watch.
            var watched = store
                .Folds.Progress()
                .Where(progress => progress.Lag > 0 || served.Find(progress.Trial.Name) is not null)
                .ToList();
            var unrouted = watched.Find(progress => progress.Trial.Name == TrialStore.Unrouted);
            return withoutStore with
            {
                Trials = [.. watched.Where(progress => progress != unrouted).Select(Of)],
                StoreRefusesWrites = store.Database.WriteFailedWithin(options.CheckEvery),
                LastRollbackAt = incidents.LastRollbackAt,
                LastUnroutedAt = unrouted?.LastEventAt,
            };
        }
        catch (DbException)
        {
            return withoutStore;
        }
    }

    private static bool IsKafkaOutage(Concern concern) =>
        concern.Trouble is Trouble.KafkaUnreachable or Trouble.KafkaLag;

    private static KafkaVitals Of(KafkaProgress consumer)
    {
        var partitions = consumer.Partitions.Select(one => new PartitionVitals(
            one.Partition,
            one.Stored,
            one.Bounds.End
        ));
        return new KafkaVitals([.. partitions], consumer.LastContact)
        {
            Cause = consumer.Trouble,
            Stopped = consumer.Stopped,
            LostBeforeStart = consumer.LostBeforeStart,
        };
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
