namespace TrialMonitor.Web;

/// <summary>Something recorded, with its place among the trial's findings and the journal entry that caused it.</summary>
internal sealed record Placed<T>(long Sequence, JournalHead Head, DateTimeOffset RecordedAt, T Item);
