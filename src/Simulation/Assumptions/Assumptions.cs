namespace TrialMonitor.Simulation;

/// <summary>
/// How a plan's simulated trials enrol and respond. Endpoints are indices into the plan, subgroups into
/// <see cref="Factors"/>, and arms into <see cref="Plan.Arms"/>. <see cref="AssumptionsReader"/> makes valid ones.
/// </summary>
internal sealed record Assumptions
{
    public const int MaxPatients = 10_000_000;
    public const int MaxDays = 36_500;

    public required int Patients { get; init; }
    public required DateTimeOffset Start { get; init; }
    public required TimeSpan Enrolment { get; init; }

    /// <summary>From a patient's enrolment to their outcomes, other than times to an event.</summary>
    public TimeSpan FollowUp { get; init; }

    /// <summary>From the start to the close, in a trial whose planned events have not come by then.</summary>
    public required TimeSpan Longest { get; init; }

    /// <summary>How often a patient with no event is reported, where the plan counts to the last contact.</summary>
    public required TimeSpan ContactInterval { get; init; }

    /// <summary>The chance that a patient withdraws within a year, whatever their arm and outcomes.</summary>
    public double DropoutPerYear { get; init; }

    public Balance Balance { get; init; } = Balance.Arms;

    /// <summary>The baseline fields: the plan's subgroups, and then those that it uses only for blocks.</summary>
    public required IReadOnlyList<Subgroup> Factors { get; init; }

    /// <summary>In order; the first starts with the first patient.</summary>
    public required IReadOnlyList<EnrolmentStage> Stages { get; init; }

    public ResponseAdaptive? ResponseAdaptive { get; init; }
    public Enrichment? Enrichment { get; init; }

    /// <summary>What holds in every trial. Each endpoint's first rule gives a distribution to all patients.</summary>
    public required IReadOnlyList<OutcomeRule> Outcomes { get; init; }

    /// <summary>What is added in the trials that measure power.</summary>
    public IReadOnlyList<OutcomeRule> Heterogeneity { get; init; } = [];
}
