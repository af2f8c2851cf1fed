namespace TrialMonitor.Simulation;

/// <summary>Reads the assumptions that say who enrols, and in which arm.</summary>
internal sealed class RecruitmentReader(Plan plan, IReadOnlyList<Subgroup> factors, int patients)
{
    public List<EnrolmentStage> Stages(PlanNode? list)
    {
        List<EnrolmentStage> stages = [DefaultAssumptions.EvenStage(plan, factors)];
        foreach (var node in list?.List(item => item.Keys("after", "strata", "arms")) ?? [])
        {
            var before = stages[^1];
            var after = node["after"]?.Integer(0, patients - 1) ?? 0;
            if (stages.Count > 1 && after <= before.After)
                throw node.Error($"'after' must be above the previous stage's, {before.After}");
            stages.Add(new EnrolmentStage(after, Strata(node["strata"], before), Arms(node["arms"], before)));
        }

        var replacesEven = stages.Count > 1 && stages[1].After == 0;
        return replacesEven ? stages[1..] : stages;
    }

    public ResponseAdaptive ResponseAdaptive(PlanNode node)
    {
        node.Keys("after", "every", "endpoint", "within", "floor");
        var evenShare = 1.0 / (plan.Treatments.Count + 1);
        var floor = node["floor"]?.Positive() ?? evenShare / 2;
        if (floor > evenShare)
            throw node.Required("floor").Error($"it must be at most an even share, {Figures.Number(evenShare)}");
        return new ResponseAdaptive(
            node.Required("after").Integer(1, patients - 1),
            node["every"]?.Integer(1) ?? 1,
            node["endpoint"]?.EndpointIn(plan) ?? 0,
            node["within"]?.FactorIn(factors),
            floor
        );
    }

    public Enrichment Enrichment(PlanNode node)
    {
        node.Keys("after", "endpoint", "subgroup");
        return new Enrichment(
            node.Required("after").Integer(1, patients - 1),
            node["endpoint"]?.EndpointIn(plan) ?? 0,
            node.OwnFactor(plan, factors)
        );
    }

    private double[][] Strata(PlanNode? node, EnrolmentStage before)
    {
        var strata = before.Strata.ToArray();
        foreach (var (name, weights) in node?.Entries() ?? [])
        {
            var index = weights.IndexIn(factors.Select(factor => factor.Name), name);
            strata[index] = Reweigh(strata[index], weights, factors[index].Strata);
        }

        return strata;
    }

    private double[] Arms(PlanNode? node, EnrolmentStage before)
    {
        if (node is null)
            return before.Arms;
        var arms = Reweigh(before.Arms, node, [.. plan.Arms]);
        return arms[0] > 0 ? arms : throw node.Error("the control's weight must be above 0");
    }

    private static double[] Reweigh(double[] before, PlanNode node, IReadOnlyList<string> names)
    {
        var weights = before.ToArray();
        foreach (var (name, weight) in node.Entries())
            weights[weight.IndexIn(names, name)] = weight.Weight();
        return node.NotAllZero(weights);
    }
}
