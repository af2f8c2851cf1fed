namespace TrialMonitor.Storage;

/// <summary>Journal entries, both ends included.</summary>
internal readonly record struct PositionRange(long First, long Last)
{
    public long Count => Last - First + 1;
}
