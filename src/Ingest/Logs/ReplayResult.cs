namespace TrialMonitor.Ingest;

/// <param name="Plans">The plans that applied, oldest first. Only a journal has more than one.</param>
internal sealed record ReplayResult(IReadOnlyList<Plan> Plans, Summary Summary, Accrual Accrual, WatchState Watch);
