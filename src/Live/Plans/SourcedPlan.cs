namespace TrialMonitor.Live;

/// <summary>A plan, and where it was read from.</summary>
internal sealed record SourcedPlan(Plan Plan, string Source);
