namespace TrialMonitor.Storage;

/// <param name="ReachesEnd">Nothing followed these entries when they were read.</param>
internal sealed record JournalBatch(IReadOnlyList<JournalEntry> Entries, bool ReachesEnd);
