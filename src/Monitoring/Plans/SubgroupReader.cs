namespace TrialMonitor.Monitoring;

/// <summary>Reads one of a plan's <c>subgroups</c>.</summary>
internal static class SubgroupReader
{
    public static Subgroup Read(PlanNode node, Limits limits)
    {
        node.Keys("name", "levels", "cuts", "column", "missing", "label", "unit");
        var name = node.Required("name").Text();
        if ((node["levels"] is null) == (node["cuts"] is null))
            throw node.Error("give either 'levels' or 'cuts'");

        var strata = node["levels"] ?? node.Required("cuts");
        var subgroup = node["levels"] is null ? Subgroup.OfCuts(name, Cuts(strata)) : OfLevels(name, strata);
        if (subgroup.Strata.Count < 2)
            throw strata.Error("a subgroup needs at least two strata");
        if (subgroup.Strata.Count > limits.MaxStrata)
            throw strata.Error($"{subgroup.Strata.Count} strata pass the limit of {limits.MaxStrata}");

        var missing = node["missing"]?.Texts() ?? [];
        var listed = missing.Intersect(subgroup.Strata, Labels.Comparer).FirstOrDefault();
        node.Refuse("missing", listed is not null, $"'{listed}' is one of the levels");
        node.Refuse("unit", subgroup.Cuts.Count == 0, "only a subgroup with 'cuts' takes a unit");
        return subgroup with
        {
            Column = node["column"]?.Text(),
            Missing = missing,
            Label = node["label"]?.Text(),
            Unit = node["unit"]?.Text(),
        };
    }

    private static Subgroup OfLevels(string name, PlanNode levels) =>
        Subgroup.OfLevels(name, levels.NamedList(level => level.Name("label"), level => level)) with
        {
            LevelLabels = levels.List(level => level.Detail("label")?.Text()),
        };

    private static IReadOnlyList<decimal> Cuts(PlanNode node)
    {
        var cuts = node.List(cut => cut.Number());
        return cuts.Count > 0 && cuts.Zip(cuts.Skip(1)).All(pair => pair.First < pair.Second)
            ? cuts
            : throw node.Error("expected numbers that increase, such as [50, 65]");
    }
}
