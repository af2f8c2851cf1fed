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

    /// <summary>The effect to show, in the result's <see cref="Result.Measure"/>.</summary>
    [JsonIgnore]
    public Estimate? Estimate => Shift;
}
