namespace TrialMonitor.Live;

/// <summary>
/// Notices that a service is starting on a copy of a store. The first real start there is the restore: it is audited,
/// and each trial's statistician is told what may be gone. A rehearsal leaves that to the real start.
/// </summary>
internal sealed class RestoreRecorder(Store store)
{
    private const string RestoredAction = "restored";
    private const string Actor = "service";

    /// <param name="declared">The operator says that the store was restored, as by a tool other than 'backup'.</param>
    /// <returns>Whether this start is a restore.</returns>
    public bool RecordStart(bool declared)
    {
        var trials = store.Trials.All();
        return store.Database.Write("restore", sql =>
        {
            var isRestore = false;
            foreach (var trial in trials)
            {
                var head = JournalStore.Lock(sql, trial);
                if (!declared && !IsUnstartedCopy(sql, trial))
                    continue;
                RecordRestore(sql, trial, head);
                isRestore = true;
            }

            return isRestore;
        });
    }

    public void RecordRehearsal()
    {
        var trials = store.Trials.All();
        store.Database.Write("restore", sql =>
        {
            foreach (var trial in trials)
            {
                // The rehearsal is about to take leases, and so to remove the only sign of such a copy.
                if (LastMark(sql, trial) is null && WasFoldedElsewhere(sql, trial))
                    Audit(sql, trial, StoreCopy.CopiedAction, "by an earlier release");
                Audit(sql, trial, "rehearsal_started", "nothing is sent, and Kafka is not read");
            }
        });
    }

    private static string? LastMark(Sql sql, Trial trial) =>
        AuditStore.LaterOf(sql, trial, StoreCopy.CopiedAction, RestoredAction);

    private bool IsUnstartedCopy(Sql sql, Trial trial) =>
        LastMark(sql, trial) is { } mark ? mark == StoreCopy.CopiedAction : WasFoldedElsewhere(sql, trial);

    /// <summary>
    /// Release 1.0 did not mark its copies, but no copy has the leases that its trials were folded under.
    /// </summary>
    private bool WasFoldedElsewhere(Sql sql, Trial trial) =>
        store.Folds.State(sql, trial).Position > 0 && !LeaseStore.WasEverHeld(sql, trial);

    private void RecordRestore(Sql sql, Trial trial, JournalHead head)
    {
        var end = JournalStore.RecordedAt(sql, trial, head.Position) is { } time
            ? $"ends at entry {head.Position}, of {Times.Show(time)}"
            : "is empty";
        if (JournalStore.Settings(sql, trial, EntryKind.Plan).Any())
        {
            var message =
                $"The service has started on a copy of its store, whose journal {end}. "
                + "Anything done after the copy was made is gone: events sent over HTTP, extra looks, a close, "
                + "voids, acknowledgements, and changes to subscriptions and tokens. "
                + "The alpha that lost looks spent is forgotten, and an alert may come a second time. "
                + "Have the sources send their events again, and revoke again any token that had been revoked.";
            store.Journal.Append(sql, trial, JournalInput.Of(new Incident(NoticeCause.Restored, message), Actor));
        }

        Audit(sql, trial, RestoredAction, $"the journal {end}");
    }

    private void Audit(Sql sql, Trial trial, string action, string detail) =>
        AuditStore.Record(sql, trial, store.Database.Time.GetUtcNow(), Actor, action, detail);
}
