namespace TrialMonitor.Storage;

/// <summary>A finding as it was recorded.</summary>
/// <param name="Sequence">Counts all the trial's findings from 1, in the order in which a replay prints them.</param>
/// <param name="Head">The journal up to the entry that caused it.</param>
/// <param name="Json">Its line of <c>replay --json</c>.</param>
internal sealed record Recorded<T>(long Sequence, JournalHead Head, DateTimeOffset RecordedAt, string Json)
    where T : Finding
{
    public T Read() => JsonFormat.Read<T>(Json);
}
