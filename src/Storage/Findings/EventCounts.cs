namespace TrialMonitor.Storage;

/// <summary>
/// How many events a trial's journal holds. Unlike positions, these counts do not move when the statistician takes an
/// extra look, so anyone may see them.
/// </summary>
/// <param name="Waiting">Those that are not yet folded.</param>
internal sealed record EventCounts(long TrialId, long Journalled, long Waiting);
