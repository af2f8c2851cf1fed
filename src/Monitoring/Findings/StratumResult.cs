using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>One stratum that had enough patients to be tested.</summary>
internal sealed record StratumResult(string Name, int Treated, int Control)
{
    /// <summary>The Hodges-Lehmann shift of treated against control; on the ratio scale, a ratio.</summary>
    public Estimate? Shift { get; init; }

    public Estimate? MeanDifference { get; init; }
    public CellSummary? TreatedOutcomes { get; init; }
    public CellSummary? ControlOutcomes { get; init; }

    /// <summary>The cell's share of the variance of U, from which spending boundaries follow.</summary>
    public double? TreatedVariance { get; init; }

    public double? ControlVariance { get; init; }

    /// <summary>
    /// The odds, risk or hazard ratio; for an additive outcome of two values, the difference of risks.
    /// </summary>
    public Estimate? Effect { get; init; }

    /// <summary>Why a ratio has no estimate, in words. The stratum is still tested.</summary>
    public string? NoEffect { get; init; }

    /// <summary>Events, or patients at the higher of two values; likewise <see cref="ControlEvents"/>.</summary>
    public int? TreatedEvents { get; init; }

    public int? ControlEvents { get; init; }
    public double? TreatedRisk { get; init; }
    public double? ControlRisk { get; init; }

    /// <summary>Patients in each of the result's <see cref="Result.Categories"/>.</summary>
    public IReadOnlyList<int>? TreatedCounts { get; init; }

    public IReadOnlyList<int>? ControlCounts { get; init; }
    public SurvivalCurve? TreatedCurve { get; init; }
    public SurvivalCurve? ControlCurve { get; init; }

    /// <summary>What spending boundaries follow, for every statistic but the paper's.</summary>
    public double? Information { get; init; }

    /// <summary>The effect to show, in the result's <see cref="Result.Measure"/>.</summary>
    [JsonIgnore]
    public Estimate? Estimate => Effect ?? Shift;
}
