namespace TrialMonitor.Monitoring;

/// <summary>Reads a plan's <c>compare_within</c>.</summary>
internal static class BlockingReader
{
    public static Blocking Read(PlanNode node, IReadOnlyList<Subgroup> subgroups, TimeZoneInfo zone)
    {
        node.Keys("factors", "periods");
        if (node["factors"] is null && node["periods"] is null)
            throw node.Error("give 'factors', 'periods' or both");
        return new Blocking(
            node["factors"]?.NamedList(factor => ReadFactor(factor, subgroups), factor => factor.Name) ?? [],
            node["periods"] is { } periods ? ReadPeriods(periods, zone) : null
        );
    }

    private static BlockFactor ReadFactor(PlanNode node, IReadOnlyList<Subgroup> subgroups)
    {
        var name = node.Name("column", "missing");
        if (subgroups.FirstOrDefault(one => Labels.Same(one.Name, name)) is not { } subgroup)
        {
            return new BlockFactor(name)
            {
                Column = node.Detail("column")?.Text(),
                Missing = node.Detail("missing")?.Texts() ?? [],
            };
        }

        if ((node.Detail("column") ?? node.Detail("missing")) is { } repeated)
            throw repeated.Error($"'{name}' is a subgroup too; give this key there");
        return new BlockFactor(subgroup.Name)
        {
            Column = subgroup.Column,
            Missing = subgroup.Missing,
            Subgroup = subgroup,
        };
    }

    private static Periods ReadPeriods(PlanNode node, TimeZoneInfo zone)
    {
        node.Keys("start", "every_days", "starts");
        if (node["starts"] is not { } list)
        {
            return new Periods
            {
                Start = node.Required("start").Time(zone),
                EveryDays = node.Required("every_days").Integer(1),
                TimeZone = zone,
            };
        }

        if (node["start"] is not null || node["every_days"] is not null)
            throw node.Error("give either 'starts', or 'start' and 'every_days'");
        var starts = list.List(start => start.Time(zone));
        if (starts.Count == 0 || starts.Zip(starts.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw list.Error("expected dates that increase, such as [2026-06-01, 2027-01-01]");
        return new Periods { Starts = starts, TimeZone = zone };
    }
}
