namespace TrialMonitor.Storage;

internal readonly record struct CommitPoint(string Transaction, bool Committed);
