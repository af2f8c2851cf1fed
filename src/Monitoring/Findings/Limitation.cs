using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>Something that limits the monitor now.</summary>
/// <param name="Message">Whole sentences that say what it is, in words that a board member knows.</param>
/// <param name="Remedy">What the statistician can do about it, in the plan's own terms.</param>
internal sealed record Limitation(NoticeCause Cause, string Message, string? Remedy = null)
{
    /// <summary>Null if it concerns the whole trial.</summary>
    public string? Endpoint { get; init; }

    [JsonIgnore]
    public string MessageAndRemedy => Remedy is null ? Message : $"{Message} {Remedy}";
}
