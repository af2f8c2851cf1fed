namespace TrialMonitor.Storage;

/// <summary>
/// What came of folding the entries after position <paramref name="From"/>, up to and including <paramref name="To"/>.
/// </summary>
internal sealed record FoldStep(
    Trial Trial,
    long From,
    long To,
    IReadOnlyList<Found> Findings,
    IReadOnlyList<PositionRange> Duplicates,
    Accrual? Accrual,
    DateTimeOffset? NextCron
);
