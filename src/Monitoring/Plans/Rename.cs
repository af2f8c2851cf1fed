namespace TrialMonitor.Monitoring;

/// <summary>An arm or a level that events may still call by its old name.</summary>
internal sealed record Rename(string Old, string New);
