namespace TrialMonitor.Web;

/// <summary>Something recorded, with its place among the findings and the journal entry that caused it.</summary>
internal sealed record Placed<T>(long Sequence, JournalHead Head, DateTimeOffset RecordedAt, T Item);
