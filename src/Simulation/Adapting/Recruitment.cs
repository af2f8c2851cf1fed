namespace TrialMonitor.Simulation;

/// <summary>Decides each new patient's strata and arm in one trial, adapting to the results so far.</summary>
internal sealed class Recruitment(Plan plan, Assumptions assumptions, RandomStream random)
{
    private readonly BalancingUrn[] strataUrns = [.. assumptions.Factors.Select(f => new BalancingUrn(f.Strata.Count))];
    private readonly Dictionary<ulong, BalancingUrn> armUrns = [];
    private readonly InterimData? forAllocation = assumptions.ResponseAdaptive is { } adaptive
        ? InterimData.For(plan, assumptions, adaptive.Endpoint, adaptive.Within)
        : null;
    private readonly InterimData? forEnrichment = assumptions.Enrichment is { } closure
        ? InterimData.For(plan, assumptions, closure.Endpoint, closure.Subgroup)
        : null;
    private readonly double[] armWeights = new double[plan.Treatments.Count + 1];
    private double[][]? chancesBetter;
    private StratumIndex? dropped;
    private int enrolled;
    private int stage;

    public void Follow(SimulatedPatient patient)
    {
        forAllocation?.Follow(patient);
        forEnrichment?.Follow(patient);
    }

    public (int[] Strata, int Arm) Enrol(DateTimeOffset time)
    {
        forAllocation?.AdvanceTo(time);
        forEnrichment?.AdvanceTo(time);
        Adapt();
        enrolled++;
        var strata = new int[strataUrns.Length];
        for (var subgroup = 0; subgroup < strata.Length; subgroup++)
            strata[subgroup] = DrawStratum(subgroup);
        return (strata, Allocate(strata, time));
    }

    private void Adapt()
    {
        if (stage + 1 < assumptions.Stages.Count && assumptions.Stages[stage + 1].After == enrolled)
            stage++;
        if (assumptions.ResponseAdaptive is { } rule && rule.UpdatesAt(enrolled))
            chancesBetter = forAllocation?.ChancesBetter();
        if (dropped is null && assumptions.Enrichment is { } enrichment && enrolled >= enrichment.After)
            dropped = WorstStratum(enrichment.Subgroup);
    }

    /// <returns>Null while there is nothing to compare, as with a long follow-up. The decision then waits.</returns>
    private StratumIndex? WorstStratum(int subgroup)
    {
        if (forEnrichment is not { } interim)
            return null;
        var weights = StrataWeights(subgroup);
        var candidates = Enumerable
            .Range(0, weights.Length)
            .Where(stratum => weights[stratum] > 0 && interim.Benefit(stratum) is not null)
            .ToList();
        return candidates.Count > 1 ? new StratumIndex(subgroup, candidates.MinBy(interim.Benefit)) : null;
    }

    private int DrawStratum(int subgroup)
    {
        var weights = StrataWeights(subgroup);
        return assumptions.Balance == Balance.Cells
            ? strataUrns[subgroup].Draw(weights, random)
            : random.Choose(weights);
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
        {
            var isOpen = arm == 0 || plan.Treatments[arm - 1].IsConcurrent(time);
            armWeights[arm] = isOpen ? assumptions.Stages[stage].Arms[arm] : 0;
        }

        if (chancesBetter is not null && forAllocation is not null && assumptions.ResponseAdaptive is { } rule)
            return random.Choose(Lean(chancesBetter[forAllocation.StratumOf(strata)], rule.Floor));
        if (assumptions.Balance == Balance.None)
            return random.Choose(armWeights);
        return ArmUrn(strata).Draw(armWeights, random);
    }

    /// <summary>Each combination of strata balances its own arms.</summary>
    private BalancingUrn ArmUrn(int[] strata)
    {
        // The radix is odd, so that no subgroup is shifted out of the key when there are very many.
        var combination = 0UL;
        for (var s = 0; s < strata.Length; s++)
            combination = combination * (ulong)(assumptions.Factors[s].Strata.Count | 1) + (ulong)strata[s];
        if (!armUrns.TryGetValue(combination, out var urn))
        {
            urn = new BalancingUrn(armWeights.Length);
            armUrns[combination] = urn;
        }

        return urn;
    }

    /// <summary>Every open arm gets the floor. The rest goes by its weight times its chance of being better.</summary>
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
