namespace TrialMonitor.Simulation;

/// <summary>Finds in the plan what an assumptions file names.</summary>
internal static class PlanNames
{
    public static int IndexIn(this PlanNode node, IEnumerable<string> names) => node.IndexIn(names, node.Text());

    /// <param name="name">The node's key or its value.</param>
    public static int IndexIn(this PlanNode node, IEnumerable<string> names, string name) =>
        new LabelIndex(names).Find(name)
        ?? throw node.Error($"the plan has no '{name}' here; the nearest is '{Labels.Nearest(name, names)[0]}'");

    public static int EndpointIn(this PlanNode node, Plan plan) =>
        node.IndexIn(plan.Endpoints.Select(endpoint => endpoint.Name));

    public static int FactorIn(this PlanNode node, IEnumerable<Subgroup> factors) =>
        node.IndexIn(factors.Select(factor => factor.Name));

    /// <summary>The entry's <c>subgroup</c>, which a plan with only one need not be told.</summary>
    public static int OwnFactor(this PlanNode entry, Plan plan, IEnumerable<Subgroup> factors) =>
        entry["subgroup"] is null && plan.Subgroups.Count == 1 ? 0 : entry.Required("subgroup").FactorIn(factors);

    public static double Chance(this PlanNode node) =>
        node.Real() is >= 0 and < 1 ? node.Real() : throw node.Error("it must be from 0 to below 1; write 5% as 0.05");

    public static double Positive(this PlanNode node) =>
        node.Real() > 0 ? node.Real() : throw node.Error("it must be above 0");

    public static double Weight(this PlanNode node) =>
        node.Real() >= 0 ? node.Real() : throw node.Error("a weight cannot be negative");

    public static double[] NotAllZero(this PlanNode place, double[] weights) =>
        weights.Sum() > 0 ? weights : throw place.Error("at least one weight must be above 0");
}
