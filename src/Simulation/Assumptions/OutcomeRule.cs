namespace TrialMonitor.Simulation;

/// <summary>Changes one endpoint for the patients whom it selects. The last distribution holds; shifts add.</summary>
/// <param name="Arm">Null selects every arm; likewise <paramref name="Stratum"/>.</param>
internal sealed record OutcomeRule(int Endpoint, int? Arm = null, StratumIndex? Stratum = null)
{
    public Distribution? Distribution { get; init; }

    /// <summary>On every scale but the additive, the logarithm of a ratio.</summary>
    public double Shift { get; init; }

    /// <summary>A further shift, which grows evenly from 0 at the first patient to this at the last.</summary>
    public double Trend { get; init; }

    public bool Selects(int arm, int[] strata) =>
        (Arm is null || Arm == arm) && (Stratum is not { } only || strata[only.Subgroup] == only.Stratum);
}
