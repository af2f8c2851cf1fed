using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>One endpoint, one subgroup factor and one treatment.</summary>
internal sealed record Analysis : Result
{
    [JsonConstructor]
    public Analysis() { }

    public Analysis(Result result)
        : base(result) { }

    [JsonPropertyOrder(-1)]
    public required string Endpoint { get; init; }

    [JsonPropertyOrder(-1)]
    public required string Subgroup { get; init; }

    [JsonPropertyOrder(-1)]
    public required string Treatment { get; init; }

    [JsonPropertyOrder(-1)]
    public required string Control { get; init; }

    public Better? Better { get; init; }

    /// <summary>Patients who have the outcome but lack this baseline factor, and so are in no stratum.</summary>
    [JsonPropertyOrder(1)]
    public required int WithoutBaseline { get; init; }

    /// <summary>Every stratum's patients who have no outcome.</summary>
    [JsonPropertyOrder(1)]
    public required IReadOnlyList<FollowUp> FollowUp { get; init; }

    /// <summary>Null in a summary, and empty in a look that did not test this analysis.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<ThresholdCheck>? Thresholds { get; init; }

    [JsonIgnore]
    public AnalysisKey Key => new(Endpoint, Subgroup, Treatment);
}
