namespace TrialMonitor.Storage;

/// <summary>The right to do one job, such as folding one trial.</summary>
/// <param name="Epoch">Rises each time the lease is taken.</param>
internal sealed record Lease(string Name, long Epoch);
