namespace TrialMonitor.Storage;

internal sealed record RecordedPlan(Plan Plan, long Position, DateTimeOffset RecordedAt);
