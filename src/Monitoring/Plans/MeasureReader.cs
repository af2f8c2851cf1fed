namespace TrialMonitor.Monitoring;

/// <summary>Reads the parts of a plan that describe the data: endpoints, subgroups and table columns.</summary>
internal static class MeasureReader
{
    public static Endpoint Endpoint(PlanNode node)
    {
        node.Keys("name", "scale", "decimals", "better", "missing", "range", "values", "column", "where");
        var endpoint = new Endpoint(node.Required("name").Text())
        {
            Scale = node["scale"]?.Choice<Scale>() ?? Scale.Additive,
            Decimals = node["decimals"]?.Integer(0, 18) ?? Monitoring.Endpoint.DefaultDecimals,
            Better = node["better"]?.Choice<Better>(),
            Missing = node["missing"]?.List(code => code.TextOrBlank()) ?? [],
            Range = node["range"] is { } range ? Range(range) : null,
            Values = node["values"] is { } values ? Values(values) : [],
            Column = node["column"]?.Text(),
            Where = Filters(node["where"]),
        };
        foreach (var (label, _) in endpoint.Values)
        {
            if (endpoint.ReadOutcome(label, out var problem) is null)
                throw node.Required("values").Error($"the value of '{label}' {problem}");
        }

        return endpoint;
    }

    public static Subgroup Subgroup(PlanNode node, Limits limits)
    {
        var name = node.Keys("name", "levels", "cuts", "column").Required("name").Text();
        var column = node["column"]?.Text();
        if ((node["levels"] is null) == (node["cuts"] is null))
            throw node.Error("give either 'levels' or 'cuts'");

        var strata = node["levels"] ?? node.Required("cuts");
        var subgroup = node["levels"] is null
            ? Monitoring.Subgroup.OfCuts(name, Cuts(strata), column)
            : Monitoring.Subgroup.OfLevels(name, strata.NamedList(level => level.Text(), level => level), column);
        if (subgroup.Strata.Count < 2)
            throw strata.Error("a subgroup needs at least two strata");
        if (subgroup.Strata.Count > limits.MaxStrata)
            throw strata.Error($"{subgroup.Strata.Count} strata pass the limit of {limits.MaxStrata}");
        return subgroup;
    }

    public static TableMapping Table(PlanNode node)
    {
        node.Keys(
            "patient",
            "arm",
            "time",
            "where",
            "baseline_file",
            "sheet",
            "encoding",
            "decimal_mark",
            "date_order"
        );
        return new TableMapping(
            node["patient"]?.Text(),
            node.Required("arm").Text(),
            node["time"]?.Text(),
            Filters(node["where"])
        )
        {
            BaselineFile = node["baseline_file"]?.Text(),
            Sheet = node["sheet"]?.Text(),
            Encoding = node["encoding"]?.Text(),
            DecimalMark = node["decimal_mark"]?.Choice<DecimalMark>(),
            DateOrder = node["date_order"]?.Choice<DateOrder>(),
        };
    }

    private static (decimal, decimal) Range(PlanNode node) =>
        node.List(bound => bound.Number()) is [var low, var high] && low < high
            ? (low, high)
            : throw node.Error("expected the lowest and then the highest value, such as [-10, 10]");

    /// <summary>Either labels in order, which become 1, 2, 3 and so on, or each label with its number.</summary>
    private static List<(string, decimal)> Values(PlanNode node)
    {
        if (node.IsList)
            return
            [
                .. node.NamedList(label => label.Text(), label => label).Select((label, index) => (label, index + 1m)),
            ];

        var labels = new HashSet<string>(Labels.Comparer);
        return
        [
            .. node.Entries()
                .Select(entry =>
                    labels.Add(entry.Key)
                        ? (entry.Key, entry.Value.Number())
                        : throw entry.Value.Error("this label is listed twice")
                ),
        ];
    }

    private static IReadOnlyList<decimal> Cuts(PlanNode node)
    {
        var cuts = node.List(cut => cut.Number());
        return cuts.Count > 0 && cuts.Zip(cuts.Skip(1)).All(pair => pair.First < pair.Second)
            ? cuts
            : throw node.Error("expected numbers that increase, such as [50, 65]");
    }

    private static List<RowFilter> Filters(PlanNode? node) =>
        [.. node?.Entries().Select(entry => new RowFilter(entry.Key, entry.Value.TextOrBlank())) ?? []];
}
