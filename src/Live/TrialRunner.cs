namespace TrialMonitor.Live;

/// <summary>
/// Folds one trial while this replica holds its lease. It has no thread and never waits: the service's worker and the
/// fault simulation both just call <see cref="Step"/>, from one thread at a time.
/// </summary>
internal sealed class TrialRunner(Store store, Trial trial, IOutbox? outbox)
{
    private volatile Lease? lease;
    private Lease? foldingUnder;
    private LiveFold? fold;
    private FoldStep? uncommitted;

    public Trial Trial => trial;

    /// <summary>
    /// Null while another replica has the trial. <see cref="Replica.KeepLeases"/> sets it, from any thread.
    /// </summary>
    public Lease? Lease
    {
        get => lease;
        set => lease = value;
    }

    /// <summary>
    /// Makes at most one commit: a step of the fold, or a cron look's request. After any exception it can be called
    /// again.
    /// </summary>
    /// <returns>
    /// Whether to call again at once. Otherwise there is nothing to do until the journal grows or cron falls due.
    /// </returns>
    public bool Step()
    {
        var held = lease;
        if (held != foldingUnder)
        {
            foldingUnder = held;
            fold = null;
            uncommitted = null;
        }
        if (held is null)
            return false;

        fold ??= new LiveFold(store, trial);
        uncommitted ??= Advance(fold);
        if (uncommitted is null)
            return !fold.CaughtUp || Rest(held, fold);

        // If this throws, the step is kept and tried again, so that an outage does not cost a refold.
        var committed = store.Folds.Commit(held, uncommitted, outbox);
        uncommitted = null;

        // The lease is gone, or the store is not as this fold left it. The next renewal tells which.
        if (!committed)
        {
            lease = null;
            fold = null;
        }
        return committed;
    }

    private FoldStep? Advance(LiveFold current)
    {
        fold = null; // A fold that threw in mid-entry cannot be trusted.
        var step = current.Advance();
        fold = current;
        return step;
    }

    /// <summary>
    /// With nothing left to fold, it starts afresh if the store has lost steps, or asks for a cron look.
    /// </summary>
    private bool Rest(Lease held, LiveFold current)
    {
        if (current.AgreesWithStore)
            return RequestCronLook(held, current.NextCron);
        fold = null;
        return true;
    }

    private bool RequestCronLook(Lease held, DateTimeOffset? due)
    {
        if (due is null || due.Value > store.Database.Time.GetUtcNow())
            return false;
        return store.Database.Write("cron", sql =>
        {
            var isOwner = LeaseStore.Fence(sql, held);
            if (isOwner)
                store.Journal.Append(sql, trial, JournalInput.Of(new LookRequest(Trigger.Cron, due), "clock"));
            return isOwner;
        });
    }
}
