namespace TrialMonitor.Simulation;

/// <summary>Reads an entry of <c>outcomes</c> or <c>heterogeneity</c> into a rule for each endpoint and arm.</summary>
internal sealed class OutcomeReader(Plan plan, IReadOnlyList<Subgroup> factors, PilotReader? pilots)
{
    private readonly HashSet<(string Endpoint, double Value)> oddsValues = [];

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
        if (stratum.Value.Subgroup >= plan.Subgroups.Count)
            throw node.Required("subgroup").Error("no analysis is by this field, so none could find the heterogeneity");
        int?[] arms = arm is null ? [.. Enumerable.Range(1, plan.Treatments.Count)] : [arm];
        return Rules(node, arms, stratum);
    }

    private (int? Arm, StratumIndex? Stratum) Selection(PlanNode node)
    {
        node.Keys("endpoint", "arm", "subgroup", "stratum", "distribution", "shift", "ratio", "trend");
        var arm = node["arm"]?.IndexIn(plan.Arms);
        if (node["stratum"] is null && node["subgroup"] is null)
            return (arm, null);
        var subgroup = node.OwnFactor(plan, factors);
        return (arm, new StratumIndex(subgroup, node.Required("stratum").IndexIn(factors[subgroup].Strata)));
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
        var model = OutcomeModel.For(endpoint);
        var takesRatios = model.RatioName is not null;
        var key = takesRatios ? "ratio" : "shift";
        if (node[takesRatios ? "shift" : "ratio"] is { } misplaced)
            throw misplaced.Error($"{OnItsScale(endpoint)}, so it takes a '{key}'");
        return new OutcomeRule(index)
        {
            Distribution = node["distribution"] is { } distribution
                ? Distribution(distribution, endpoint, model)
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

    private Distribution Distribution(PlanNode node, Endpoint endpoint, OutcomeModel model)
    {
        var distribution = new DistributionReader(endpoint, pilots).Read(node);
        if (model.Needs(distribution) is { } kind)
            throw node.Error($"{OnItsScale(endpoint)}, so it takes {kind}");
        if (endpoint.Scale == Scale.Odds)
        {
            oddsValues.UnionWith((distribution.Categories?.Values ?? []).Select(value => (endpoint.Name, value)));
            if (oddsValues.Count(value => value.Endpoint == endpoint.Name) > Endpoint.MaxOddsValues)
                throw node.Error($"{OnItsScale(endpoint)}, so it takes at most {Endpoint.MaxOddsValues} values");
        }

        return distribution;
    }

    private static string OnItsScale(Endpoint endpoint) =>
        $"'{endpoint.Name}' is on the {JsonFormat.Name(endpoint.Scale)} scale";
}
