using System.Text.Json.Serialization;

namespace TrialMonitor.Simulation;

/// <summary>One pair of strata's final U, averaged over the trials without heterogeneity.</summary>
internal sealed record MeanU(
    string Endpoint,
    string Subgroup,
    string Treatment,
    string First,
    string Second,
    double Mean,
    double Se
)
{
    /// <summary>Its distance from ½ in standard errors.</summary>
    [JsonIgnore]
    public double Z => Math.Abs(Mean - 0.5) / Math.Max(Se, 1e-12);
}
