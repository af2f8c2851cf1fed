namespace TrialMonitor.Storage;

/// <summary>What a trial's fold last committed, read at one moment.</summary>
/// <param name="Accrual">Null until the fold has reached a plan.</param>
/// <param name="WatchState">Closed data. Null until then too, and in a store of format 1.</param>
internal sealed record FoldState(long Position, Accrual? Accrual, WatchState? WatchState);
