namespace TrialMonitor.Tables;

/// <summary>What the user said about a table's columns. The rest is guessed.</summary>
internal sealed record DraftHints(
    string? Patient,
    string? Arm,
    string? Control,
    string? Outcome,
    IReadOnlyList<string> Subgroups
)
{
    public IReadOnlyList<string> Columns => [.. new[] { Patient, Arm, Outcome }.OfType<string>(), .. Subgroups];
}
