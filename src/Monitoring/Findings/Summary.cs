using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>The test on all the data. It is compared with no threshold and spends no alpha.</summary>
internal sealed record Summary(
    string Trial,
    long Accepted,
    long Duplicates,
    long Rejected,
    DateTimeOffset? Cutoff,
    string PlanHash,
    IReadOnlyList<Analysis> Analyses
) : Finding
{
    /// <summary>A journal was replayed under a plan that the trial never ran under.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool PostHoc { get; init; }
}
