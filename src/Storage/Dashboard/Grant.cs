namespace TrialMonitor.Storage;

/// <summary>A role in one trial.</summary>
internal sealed record Grant(string Trial, Role Role);
