namespace TrialMonitor.Monitoring;

/// <summary>Reads <c>renamed</c> and <c>dropped</c>, which say what became of earlier plans' arms and levels.</summary>
internal sealed class OldNamesReader
{
    private readonly PlanNode? renamed;
    private readonly PlanNode? dropped;

    public OldNamesReader(PlanNode root)
    {
        renamed = root["renamed"]?.Keys("arms", "levels");
        dropped = root["dropped"]?.Keys("arms", "levels");
    }

    public Plan AddTo(Plan plan)
    {
        string[] withLevels = [.. plan.Subgroups.Where(one => one.Cuts.Count == 0).Select(one => one.Name)];
        foreach (var levels in new[] { renamed?["levels"], dropped?["levels"] })
        {
            foreach (var (name, node) in levels?.Entries() ?? [])
            {
                if (!withLevels.Contains(name, Labels.Comparer))
                    throw node.Error($"'{name}' is not one of the plan's subgroups with levels");
            }
        }

        List<string> arms = [.. plan.Arms];
        return plan with
        {
            RenamedArms = Renames(renamed?["arms"], arms),
            DroppedArms = Drops(dropped?["arms"], arms),
            Subgroups = [.. plan.Subgroups.Select(AddTo)],
        };
    }

    private Subgroup AddTo(Subgroup subgroup) =>
        subgroup with
        {
            RenamedLevels = Renames(LevelsOf(renamed, subgroup), subgroup.Strata),
            DroppedLevels = Drops(LevelsOf(dropped, subgroup), subgroup.Strata),
        };

    private static PlanNode? LevelsOf(PlanNode? section, Subgroup subgroup) =>
        section?["levels"]?.Entries().FirstOrDefault(entry => Labels.Same(entry.Key, subgroup.Name)).Value;

    private static List<Rename> Renames(PlanNode? node, IReadOnlyList<string> names)
    {
        var renames = new List<Rename>();
        foreach (var (old, newName) in node?.Entries() ?? [])
        {
            CheckIsGone(newName, old, names);
            if (renames.Exists(rename => Labels.Same(rename.Old, old)))
                throw newName.Error("this name is listed twice");
            renames.Add(new Rename(old, newName.OneOf(names)));
        }

        return renames;
    }

    private static IReadOnlyList<string> Drops(PlanNode? node, IReadOnlyList<string> names)
    {
        if (node is null)
            return [];
        foreach (var old in node.Texts())
            CheckIsGone(node, old, names);
        return node.Texts();
    }

    private static void CheckIsGone(PlanNode node, string old, IReadOnlyList<string> names)
    {
        if (names.Contains(old, Labels.Comparer))
            throw node.Error($"'{old}' is still in the plan, so it is no old name");
    }
}
