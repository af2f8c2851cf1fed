using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>The comparison of two strata's effects.</summary>
/// <param name="PHolm"><paramref name="P"/> with Holm's adjustment for the number of pairs.</param>
internal sealed record PairResult(
    string First,
    string Second,
    [property: JsonPropertyOrder(1)] double P,
    [property: JsonPropertyOrder(1)] double PHolm
)
{
    /// <summary>Above one half, treated minus control is larger in the second stratum.</summary>
    public double? U { get; init; }

    /// <summary>The standard error of <see cref="U"/>.</summary>
    public double? Se { get; init; }

    /// <summary>The score test of two ratios. Above zero, the ratio is higher in the second stratum.</summary>
    public double? Z { get; init; }

    /// <summary>Positive if the effect is higher in the second stratum, and negative if in the first.</summary>
    [JsonIgnore]
    public double Lean => Z ?? (U ?? 0.5) - 0.5;
}
