using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>Something that the statistician must know or act on. Like an alert, it is closed data.</summary>
/// <param name="Look">The latest look of its endpoint; 0 if it concerns none.</param>
internal sealed record Notice(
    string Id,
    string Trial,
    string? Endpoint,
    string? Subgroup,
    string? Treatment,
    int Look,
    string Message
) : Finding
{
    /// <summary>Null under <see cref="RulesVersion.First"/>, whose only notice is of the memory limit.</summary>
    public NoticeCause? Cause { get; init; }

    /// <summary>Whether the board is told too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ForBoard { get; init; }
}
