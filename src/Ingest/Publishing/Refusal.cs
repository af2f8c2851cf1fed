namespace TrialMonitor.Ingest.Publishing;

internal readonly record struct Refusal(long Line, string Reason);
