namespace TrialMonitor.Storage;

/// <summary>A trial in the store.</summary>
/// <param name="Name">As it was first spelt. The hash chains start from it.</param>
internal sealed record Trial(long Id, string Name);
