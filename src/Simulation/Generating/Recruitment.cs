namespace TrialMonitor.Simulation;

/// <summary>Decides each new patient's strata and arm in one trial, adapting to the outcomes that it has been shown.</summary>
internal sealed class Recruitment(Plan plan, Assumptions assumptions, RandomStream random)
{
    private readonly Urn[] strataUrns = [.. plan.Subgroups.Select(subgroup => new Urn(subgroup.Strata.Count))];
    private readonly Dictionary<ulong, Urn> armUrns = [];
    private readonly InterimData? forAllocation = assumptions.ResponseAdaptive is { } a
        ? new(plan, a.Endpoint, a.Within)
        : null;
    private readonly InterimData? forEnrichment = assumptions.Enrichment is { } e
        ? new(plan, e.Endpoint, e.Subgroup)
        : null;
    private readonly double[] armWeights = new double[plan.Treatments.Count + 1];
    private double[][]? chancesBetter;
    private StratumIndex? dropped;
    private int enrolled;
    private int stage;

    public void Observe(SimulatedPatient patient)
    {
        forAllocation?.Add(patient);
        forEnrichment?.Add(patient);
    }

    public (int[] Strata, int Arm) Enrol(DateTimeOffset time)
    {
        Adapt();
        enrolled++;
        var strata = new int[strataUrns.Length];
        for (var s = 0; s < strata.Length; s++)
            strata[s] =
                assumptions.Balance == Balance.Cells
                    ? strataUrns[s].Draw(StrataWeights(s), random)
                    : random.Choose(StrataWeights(s));
        return (strata, Allocate(strata, time));
    }

    private void Adapt()
    {
        if (stage + 1 < assumptions.Stages.Count && assumptions.Stages[stage + 1].After == enrolled)
            stage++;

        if (
            assumptions.ResponseAdaptive is { } rule
            && enrolled >= rule.After
            && (enrolled - rule.After) % rule.Every == 0
        )
            chancesBetter = forAllocation?.ChancesBetter();

        // With a long follow-up there may be nothing to compare yet, and then the decision waits.
        if (
            dropped is null
            && forEnrichment is { } interim
            && assumptions.Enrichment is { } enrichment
            && enrolled >= enrichment.After
        )
        {
            var weights = StrataWeights(enrichment.Subgroup);
            var candidates = Enumerable
                .Range(0, weights.Length)
                .Where(s => weights[s] > 0 && interim.Benefit(s) is not null)
                .ToList();
            dropped =
                candidates.Count > 1 ? new StratumIndex(enrichment.Subgroup, candidates.MinBy(interim.Benefit)) : null;
        }
    }

    private double[] StrataWeights(int subgroup)
    {
        var planned = assumptions.Stages[stage].Strata[subgroup];
        if (dropped is not { } closed || closed.Subgroup != subgroup)
            return planned;
        var remaining = planned.ToArray();
        remaining[closed.Stratum] = 0;
        return remaining.Sum() > 0 ? remaining : planned;
    }

    private int Allocate(int[] strata, DateTimeOffset time)
    {
        for (var arm = 0; arm < armWeights.Length; arm++)
            armWeights[arm] =
                arm == 0 || plan.Treatments[arm - 1].IsConcurrent(time) ? assumptions.Stages[stage].Arms[arm] : 0;

        if (chancesBetter is not null && forAllocation is not null && assumptions.ResponseAdaptive is { } rule)
            return random.Choose(Lean(chancesBetter[forAllocation.StratumOf(strata)], rule.Floor));
        if (assumptions.Balance == Balance.None)
            return random.Choose(armWeights);

        var combination = 0UL;
        for (var s = 0; s < strata.Length; s++)
            combination = combination * (ulong)(plan.Subgroups[s].Strata.Count | 1) + (ulong)strata[s];
        if (!armUrns.TryGetValue(combination, out var urn))
            armUrns[combination] = urn = new Urn(armWeights.Length);
        return urn.Draw(armWeights, random);
    }

    /// <summary>Every open arm gets the floor, and the rest goes by its weight times its chance of being better.</summary>
    private double[] Lean(double[] chances, double floor)
    {
        var total = armWeights.Zip(chances, (weight, chance) => weight * chance).Sum();
        var free = 1 - floor * armWeights.Count(weight => weight > 0);
        return
        [
            .. armWeights.Zip(chances, (weight, chance) => weight > 0 ? floor + free * weight * chance / total : 0),
        ];
    }
}
