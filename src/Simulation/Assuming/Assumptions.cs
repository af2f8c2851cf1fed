namespace TrialMonitor.Simulation;

/// <summary>
/// How a plan's simulated trials enrol and respond. Endpoints, subgroups and strata are indices into the plan,
/// and arms into <see cref="Plan.Arms"/>. <see cref="AssumptionsReader"/> makes valid ones.
/// </summary>
internal sealed record Assumptions
{
    public required int Patients { get; init; }
    public required DateTimeOffset Start { get; init; }
    public required TimeSpan Enrolment { get; init; }

    /// <summary>From a patient's enrolment to their outcomes.</summary>
    public TimeSpan FollowUp { get; init; }

    public Balance Balance { get; init; } = Balance.Arms;

    /// <summary>In order; the first starts with the first patient.</summary>
    public required IReadOnlyList<Stage> Stages { get; init; }

    public ResponseAdaptive? ResponseAdaptive { get; init; }
    public Enrichment? Enrichment { get; init; }

    /// <summary>What holds in every trial. Each endpoint's first rule gives a distribution to all patients.</summary>
    public required IReadOnlyList<OutcomeRule> Outcomes { get; init; }

    /// <summary>What is added in the trials that measure power.</summary>
    public IReadOnlyList<OutcomeRule> Heterogeneity { get; init; } = [];
}

/// <summary>What is kept close to its target shares, and not left to chance.</summary>
internal enum Balance
{
    None,

    /// <summary>Arms within each combination of strata, as stratified block randomisation does.</summary>
    Arms,

    /// <summary>The strata too, so that all cells grow in step.</summary>
    Cells,
}

/// <summary>The shares in which patients enrol once <paramref name="After"/> of them have.</summary>
/// <param name="Strata">For each subgroup, its strata's weights.</param>
internal sealed record Stage(int After, double[][] Strata, double[] Arms);

/// <summary>Allocation that leans towards the arms that are doing better.</summary>
/// <param name="Within">The subgroup whose strata each adapt on their own, if any.</param>
/// <param name="Floor">The least chance that an open arm may have.</param>
internal sealed record ResponseAdaptive(int After, int Every, int Endpoint, int? Within, double Floor);

/// <summary>An interim decision that closes the stratum in which treatment has so far done worst.</summary>
internal sealed record Enrichment(int After, int Endpoint, int Subgroup);

internal readonly record struct StratumIndex(int Subgroup, int Stratum);

/// <summary>Changes one endpoint for the patients whom it selects. The last distribution holds, and shifts add up.</summary>
/// <param name="Arm">Null selects every arm; likewise <paramref name="Stratum"/>.</param>
internal sealed record OutcomeRule(int Endpoint, int? Arm = null, StratumIndex? Stratum = null)
{
    public Distribution? Distribution { get; init; }

    /// <summary>On the ratio scale, a logarithm.</summary>
    public double Shift { get; init; }

    /// <summary>A further shift, which grows evenly from nothing at the first patient to this at the last.</summary>
    public double Trend { get; init; }

    public bool Selects(int arm, int[] strata) =>
        (Arm is null || Arm == arm) && (Stratum is not { } only || strata[only.Subgroup] == only.Stratum);
}
