namespace TrialMonitor.Monitoring;

/// <summary>Reads a plan's <c>table</c>, and any <c>where</c>.</summary>
internal static class TableMappingReader
{
    public static TableMapping Read(PlanNode node)
    {
        node.Keys(
            "patient",
            "arm",
            "time",
            "enrolled",
            "where",
            "missing",
            "not_missing",
            "baseline_file",
            "sheet",
            "encoding",
            "decimal_mark",
            "date_order",
            "partial_dates"
        );
        return new TableMapping
        {
            PatientColumns = PatientColumns(node["patient"]),
            Arm = node["arm"]?.Text(),
            Time = node["time"]?.Text(),
            Enrolled = node["enrolled"]?.Text(),
            Where = Filters(node["where"]),
            Missing = Filters(node["missing"]),
            NotMissing = Filters(node["not_missing"]),
            BaselineFile = node["baseline_file"]?.Text(),
            Sheet = node["sheet"]?.Text(),
            Encoding = node["encoding"]?.Text(),
            DecimalMark = node["decimal_mark"]?.Choice<DecimalMark>(),
            DateOrder = node["date_order"]?.Choice<DateOrder>(),
            PartialDates = node["partial_dates"]?.Choice<PartialDates>(),
        };
    }

    /// <summary>Reads columns that each have a value, or a list of values.</summary>
    public static List<RowFilter> Filters(PlanNode? node)
    {
        var filters = new List<RowFilter>();
        foreach (var (column, entry) in node?.Entries() ?? [])
        {
            var values = entry.IsList ? entry.List(item => item.TextOrBlank()) : [entry.TextOrBlank()];
            if (values.Count == 0)
                throw entry.Error("the list is empty");
            filters.AddRange(values.Select(value => new RowFilter(column, value)));
        }

        return filters;
    }

    private static IReadOnlyList<string> PatientColumns(PlanNode? node)
    {
        if (node is null)
            return [];
        return node.IsList ? node.NamedList(column => column.Text(), column => column) : [node.Text()];
    }
}
