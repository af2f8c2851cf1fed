namespace TrialMonitor.Live;

/// <summary>
/// Tells statisticians, through their trials' journals, of the operator's troubles that bear on results.
/// </summary>
internal sealed class IncidentReporter(Store store, ServedTrials served)
{
    private const string Actor = "service";
    private const string RollbackMessage =
        "The store has lost entries of this trial that it had acknowledged, as after a failover to a standby that "
        + "was behind. Events from Kafka are read again. Have sources that use HTTP send their latest events again. "
        + "Recent extra looks, a close, voids and changes to subscriptions or tokens may be gone too, and an alert "
        + "may come a second time.";

    private bool hasReportedOutage;

    /// <summary>When this process last reported one.</summary>
    public DateTimeOffset? LastRollbackAt { get; private set; }

    public void ReportRollbacks()
    {
        var now = store.Database.Time.GetUtcNow();
        foreach (var trial in store.Journal.Witness.FindRollbacks())
        {
            if (served.Find(trial.Name) is not null)
                store.Database.Write("incident", sql => RecordRollback(sql, trial, now));
            store.Journal.Witness.MarkReported(trial);
            LastRollbackAt = now;
        }
    }

    /// <summary>Reports each outage once.</summary>
    /// <param name="outage">Why the Kafka topic cannot be read now; null while it can.</param>
    public void ReportKafkaOutage(string? outage)
    {
        if (outage is not null && !hasReportedOutage)
        {
            var message = $"{outage.TrimEnd('.')}. Until the operator mends this, looks lack the events that wait.";
            var incident = JournalInput.Of(new Incident(NoticeCause.Stalled, message), Actor);
            store.Database.Write("incident", sql =>
            {
                foreach (var trial in served.All.Select(one => one.Trial))
                    store.Journal.Append(sql, trial, incident);
            });
        }

        hasReportedOutage = outage is not null;
    }

    /// <summary>It is said once for each silence, however many replicas notice it and restart.</summary>
    /// <param name="silence">Says since when the trial has had no event.</param>
    public void ReportSilence(string trialName, string silence)
    {
        if (served.Find(trialName)?.Trial is not { } trial)
            return;
        var incident = new Incident(NoticeCause.Stalled, $"{silence} No alert can be raised on data that do not come.");
        if (store.Database.Read(HasBeenTold))
            return;
        store.Database.Write("incident", sql =>
        {
            JournalStore.Lock(sql, trial);
            if (!HasBeenTold(sql))
                store.Journal.Append(sql, trial, JournalInput.Of(incident, Actor));
        });

        bool HasBeenTold(Sql sql) =>
            JournalStore
                .Settings(sql, trial, EntryKind.Incident)
                .Any(entry => JsonFormat.Read<Incident>(entry.Body.Span) == incident);
    }

    private void RecordRollback(Sql transaction, Trial trial, DateTimeOffset now)
    {
        var incident = new Incident(NoticeCause.StoreWentBackwards, RollbackMessage);
        store.Journal.Append(transaction, trial, JournalInput.Of(incident, Actor));
        AuditStore.Record(transaction, trial, now, Actor, "store_went_back", "acknowledged entries were lost");
    }
}
