namespace TrialMonitor.Live;

/// <summary>Tells a trial's statistician, and its audit trail, that its journal has lost committed entries.</summary>
internal sealed class RollbackReporter(Store store, ServedTrials served)
{
    private const string Message =
        "The store has lost entries of this trial that it had acknowledged, as after a failover to a standby that was "
        + "behind. Events from Kafka are read again. Have sources that use HTTP send their latest events again. Recent "
        + "extra looks, a close, voids and changes to subscriptions or tokens may be gone too, and an alert may come "
        + "a second time.";

    /// <summary>When this process last reported one.</summary>
    public DateTimeOffset? LastRollbackAt { get; private set; }

    public void ReportNew()
    {
        var now = store.Database.Time.GetUtcNow();
        foreach (var trial in store.Journal.Witness.FindRollbacks())
        {
            if (served.Find(trial.Name) is not null)
                store.Database.Write("incident", sql => Report(sql, trial, now));
            store.Journal.Witness.MarkReported(trial);
            LastRollbackAt = now;
        }
    }

    private void Report(Sql transaction, Trial trial, DateTimeOffset now)
    {
        var incident = new Incident(NoticeCause.StoreWentBackwards, Message);
        store.Journal.Append(transaction, trial, JournalInput.Of(incident, "service"));
        AuditStore.Record(transaction, trial, now, "service", "store_went_back", "acknowledged entries were lost");
    }
}
