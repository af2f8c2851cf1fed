namespace TrialMonitor.Storage;

/// <summary>
/// What came of folding the entries after position <paramref name="From"/>, up to and including <paramref name="To"/>.
/// </summary>
internal sealed record FoldStep(
    Trial Trial,
    long From,
    JournalHead To,
    IReadOnlyList<Found> Findings,
    IReadOnlyList<PositionRange> Duplicates,
    Accrual? Accrual,
    WatchState? WatchState,
    DateTimeOffset? NextCron
);
