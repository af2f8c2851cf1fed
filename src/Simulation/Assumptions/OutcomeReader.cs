namespace TrialMonitor.Simulation;

/// <summary>Reads an entry of <c>outcomes</c> or <c>heterogeneity</c> into a rule for each endpoint and arm.</summary>
internal sealed class OutcomeReader(Plan plan, PilotReader? pilots)
{
    public List<OutcomeRule> Common(PlanNode node)
    {
        var (arm, stratum) = Selection(node);
        if (arm is not null && stratum is not null)
            throw node.Error("a change to one arm of one stratum is heterogeneity; list it under 'heterogeneity'");
        return Rules(node, [arm], stratum);
    }

    public List<OutcomeRule> Heterogeneous(PlanNode node)
    {
        var (arm, stratum) = Selection(node);
        if (stratum is null)
            throw node.Error("the key 'stratum' is missing; list a change to all strata under 'outcomes'");
        int?[] arms = arm is null ? [.. Enumerable.Range(1, plan.Treatments.Count)] : [arm];
        return Rules(node, arms, stratum);
    }

    private (int? Arm, StratumIndex? Stratum) Selection(PlanNode node)
    {
        node.Keys("endpoint", "arm", "subgroup", "stratum", "distribution", "shift", "ratio", "trend");
        var arm = node["arm"]?.IndexIn(plan.Arms);
        if (node["stratum"] is null && node["subgroup"] is null)
            return (arm, null);
        var subgroup = node.OwnSubgroup(plan);
        return (arm, new StratumIndex(subgroup, node.Required("stratum").IndexIn(plan.Subgroups[subgroup].Strata)));
    }

    private List<OutcomeRule> Rules(PlanNode node, int?[] arms, StratumIndex? stratum)
    {
        if ((node["distribution"] ?? node["shift"] ?? node["ratio"] ?? node["trend"]) is null)
            throw node.Error("give a 'distribution', a 'shift', a 'ratio' or a 'trend'");
        var endpoints = node["endpoint"] is { } named
            ? [named.EndpointIn(plan)]
            : Enumerable.Range(0, plan.Endpoints.Count);
        return
        [
            .. endpoints
                .Select(e => Rule(node, e))
                .SelectMany(rule => arms.Select(arm => rule with { Arm = arm, Stratum = stratum })),
        ];
    }

    private OutcomeRule Rule(PlanNode node, int index)
    {
        var endpoint = plan.Endpoints[index];
        var takesRatios = endpoint.Scale == Scale.Ratio;
        var key = takesRatios ? "ratio" : "shift";
        if (node[takesRatios ? "shift" : "ratio"] is { } misplaced)
            throw misplaced.Error(
                $"'{endpoint.Name}' is on the {JsonFormat.Name(endpoint.Scale)} scale, so it takes a '{key}'"
            );
        return new OutcomeRule(index)
        {
            Distribution = node["distribution"] is { } distribution
                ? new DistributionReader(endpoint, pilots).Read(distribution)
                : null,
            Shift = Change(node[key]),
            Trend = Change(node["trend"]),
        };

        double Change(PlanNode? value)
        {
            if (value is null)
                return 0;
            return takesRatios ? PortableMath.Log(value.Positive()) : value.Real();
        }
    }
}
