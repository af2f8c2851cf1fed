using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>The treatment effect over all the tested strata.</summary>
internal sealed record OverallResult
{
    /// <summary>The chance that a treated outcome exceeds a control outcome, ties counting half.</summary>
    public double? MannWhitney { get; init; }

    /// <summary>The p-value of the Mann-Whitney test.</summary>
    public double? P { get; init; }

    /// <summary>The Hodges-Lehmann shift of treated against control; on the ratio scale, a ratio.</summary>
    public Estimate? Shift { get; init; }

    /// <inheritdoc cref="StratumResult.Effect"/>
    public Estimate? Effect { get; init; }

    public string? NoEffect { get; init; }
    public int? TreatedEvents { get; init; }
    public int? ControlEvents { get; init; }

    /// <summary>The effect to show, in the result's <see cref="Result.Measure"/>.</summary>
    [JsonIgnore]
    public Estimate? Estimate => Effect ?? Shift;
}
