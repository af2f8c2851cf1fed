namespace TrialMonitor.Monitoring;

/// <summary>Says what an export holds, so that a shortened file is noticed.</summary>
internal sealed record JournalHeader
{
    public required int JournalFormat { get; init; }
    public required string Trial { get; init; }
    public required JournalHead Head { get; init; }

    /// <summary>The hashes of the plans that the trial has run under, oldest first.</summary>
    public required IReadOnlyList<string> Plans { get; init; }
}
