namespace TrialMonitor.Simulation;

/// <summary>Scores arms by the mean of the outcomes that have come in.</summary>
internal sealed class InterimMeans : InterimData
{
    private readonly Queue<SimulatedPatient> awaited = [];
    private readonly Moments[,] cells;
    private readonly Endpoint endpoint;
    private readonly int endpointIndex;
    private readonly TimeSpan followUp;

    public InterimMeans(Plan plan, Assumptions assumptions, int endpointIndex, int? factor)
        : base(plan, assumptions, factor)
    {
        this.endpointIndex = endpointIndex;
        endpoint = plan.Endpoints[endpointIndex];
        followUp = assumptions.FollowUp;
        cells = new Moments[StratumCount, ArmCount];
    }

    public override void Follow(SimulatedPatient patient)
    {
        if (patient.IsFollowedAt(patient.Enrolled + followUp))
            awaited.Enqueue(patient);
    }

    public override void AdvanceTo(DateTimeOffset time)
    {
        while (awaited.TryPeek(out var first) && first.Enrolled + followUp <= time)
            Add(awaited.Dequeue());
    }

    protected override InterimScore? Score(int stratum, IEnumerable<int> arms)
    {
        var pooled = arms.Aggregate(default(Moments), (sum, arm) => sum + cells[stratum, arm]);
        return pooled.Mean is { } mean ? new InterimScore(mean, pooled.VarianceOfMean) : null;
    }

    private void Add(SimulatedPatient patient)
    {
        var outcome = patient.Outcomes[endpointIndex].Value;
        var value = endpoint.Scale == Scale.Ratio ? PortableMath.Log(outcome) : outcome;
        cells[StratumOf(patient.Strata), patient.Arm] += Moments.Of(endpoint.Better == Better.Lower ? -value : value);
    }
}
