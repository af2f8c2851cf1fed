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
    public required IReadOnlyList<EnrolmentStage> Stages { get; init; }

    public ResponseAdaptive? ResponseAdaptive { get; init; }
    public Enrichment? Enrichment { get; init; }

    /// <summary>What holds in every trial. Each endpoint's first rule gives a distribution to all patients.</summary>
    public required IReadOnlyList<OutcomeRule> Outcomes { get; init; }

    /// <summary>What is added in the trials that measure power.</summary>
    public IReadOnlyList<OutcomeRule> Heterogeneity { get; init; } = [];
}
