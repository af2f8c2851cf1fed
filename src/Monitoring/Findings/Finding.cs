using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>Something that the fold reports. Each is one line of <c>replay --json</c>; see <see cref="Wire"/>.</summary>
internal abstract record Finding
{
    [JsonPropertyOrder(-1)]
    public string Kind => this switch
    {
        Look => "look",
        Alert => "alert",
        Rejection => "rejected",
        Notice => "notice",
        _ => "summary",
    };
}

/// <summary>Input that changed nothing, kept whole.</summary>
/// <param name="Line">Its line in a file, or its position in a journal.</param>
/// <param name="Reason">It quotes no arm and no value, so that it is safe to show the sender.</param>
/// <param name="Event">The input as text, which does hold arms and outcomes.</param>
internal sealed record Rejection(long Line, string Reason, string Event) : Finding;

/// <summary>Something that the statistician must act on, such as an analysis that passed the memory limit.</summary>
internal sealed record Notice(
    string Id, string Trial, string Endpoint, string Subgroup, string Treatment, int Look, string Message) : Finding;

/// <summary>The test on all the data. It is compared with no threshold and spends no alpha.</summary>
internal sealed record Summary(
    string Trial, long Accepted, long Duplicates, long Rejected, DateTimeOffset? Cutoff, string PlanHash,
    IReadOnlyList<Analysis> Analyses) : Finding
{
    /// <summary>A journal was replayed under a plan that the trial never ran under.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool PostHoc { get; init; }
}
