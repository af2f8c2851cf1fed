namespace TrialMonitor.Live;

/// <summary>
/// A trial's fold in memory, cut into steps to commit. It starts from the first entry. Up to the stored position it
/// adopts the recorded looks and keeps quiet, so a restart neither computes a look again nor repeats a finding.
/// </summary>
internal sealed class LiveFold
{
    private readonly Store store;
    private readonly Trial trial;
    private readonly JournalFold fold;
    private readonly Queue<JournalEntry> unapplied = new();
    private List<Found> findings = [];
    private List<PositionRange> duplicates = [];
    private JournalHead applying;
    private long stepped;
    private bool readToEnd;
    private bool hasNews;

    public LiveFold(Store store, Trial trial)
    {
        this.store = store;
        this.trial = trial;
        stepped = store.Folds.Progress(trial).Folded;
        fold = new JournalFold(Collect, new FoldOptions { RecordedLook = RecordedLook });
    }

    /// <summary>Whether it has applied all that the journal held when it last looked.</summary>
    public bool CaughtUp => readToEnd && unapplied.Count == 0;

    public DateTimeOffset? NextCron => fold.NextCron;

    /// <summary>Whether the store's position is still this fold's. It is not if the store has gone backwards.</summary>
    public bool AgreesWithStore => store.Folds.Progress(trial).Folded == stepped;

    private bool InHistory => applying.Position <= stepped;

    /// <summary>
    /// Applies a batch of entries. It stops after a look or an alert, so that neither waits behind later looks.
    /// </summary>
    /// <returns>What to commit; null if nothing lay past the last step.</returns>
    public FoldStep? Advance()
    {
        if (unapplied.Count == 0)
        {
            var batch = store.Journal.ReadBatch(trial, fold.Position);
            readToEnd = batch.ReachesEnd;
            foreach (var entry in batch.Entries)
                unapplied.Enqueue(entry);
        }

        while (!hasNews && unapplied.TryDequeue(out var entry))
            Apply(entry);
        if (fold.Position <= stepped)
            return null;

        var step = new FoldStep(
            trial,
            stepped,
            applying,
            findings,
            duplicates,
            fold.Trial?.Accrual(),
            fold.Trial?.WatchState(),
            fold.NextCron
        );
        stepped = fold.Position;
        findings = [];
        duplicates = [];
        hasNews = false;
        return step;
    }

    private void Apply(JournalEntry entry)
    {
        applying = entry.Head;
        if (fold.Apply(entry) != Verdict.Duplicate || InHistory)
            return;
        if (duplicates is [.., var run] && run.Last == entry.Position - 1)
            duplicates[^1] = run with { Last = entry.Position };
        else
            duplicates.Add(new PositionRange(entry.Position, entry.Position));
    }

    private void Collect(Finding finding)
    {
        if (InHistory)
            return;
        findings.Add(new Found(finding, applying));
        hasNews |= finding is not Rejection;
    }

    private Look? RecordedLook(string endpoint, int number) =>
        InHistory ? store.Findings.Look(trial, endpoint, number)?.Read() : null;
}
