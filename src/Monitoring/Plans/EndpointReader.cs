namespace TrialMonitor.Monitoring;

/// <summary>Reads one of a plan's <c>endpoints</c>.</summary>
internal static class EndpointReader
{
    private static readonly string[] CommonKeys =
    [
        "name",
        "scale",
        "decimals",
        "better",
        "missing",
        "range",
        "column",
        "where",
        "label",
        "unit",
    ];

    private static readonly string[] TimeToEventKeys =
    [
        "planned_events",
        "follow_up",
        "time_unit",
        "status",
        "event",
        "censored",
    ];

    public static Endpoint Read(PlanNode node)
    {
        node.Keys([.. CommonKeys, .. TimeToEventKeys, "values", "planned_patients"]);
        var endpoint = new Endpoint(node.Required("name").Text())
        {
            Scale = node["scale"]?.Choice<Scale>() ?? Scale.Additive,
            Decimals = node["decimals"]?.Integer(0, 18) ?? Endpoint.DefaultDecimals,
            Better = node["better"]?.Choice<Better>(),
            Missing = node["missing"]?.Texts() ?? [],
            Range = node["range"] is { } range ? Range(range) : null,
            Values = node["values"] is { } values ? Values(values) : [],
            PlannedPatients = node["planned_patients"]?.Integer(1),
            PlannedEvents = node["planned_events"]?.Integer(1),
            FollowUp = node["follow_up"]?.Choice<FollowUpRule>() ?? FollowUpRule.LastContact,
            TimeUnit = node["time_unit"]?.Choice<TimeUnit>() ?? TimeUnit.Days,
            Column = node["column"]?.Text(),
            Where = TableMappingReader.Filters(node["where"]),
            Status = node["status"]?.Text(),
            Event = node["event"]?.Texts() ?? [],
            Censored = node["censored"]?.Texts() ?? [],
            Label = node["label"]?.Text(),
            Unit = node["unit"]?.Text(),
        };
        CheckKeysOfScale(node, endpoint);
        CheckValues(node, endpoint);
        return endpoint;
    }

    private static void CheckKeysOfScale(PlanNode node, Endpoint endpoint)
    {
        foreach (var key in TimeToEventKeys)
            node.Refuse(key, !endpoint.IsTimeToEvent, "only an endpoint with 'scale: hazard' takes this key");
        node.Refuse(
            "planned_patients",
            endpoint.IsTimeToEvent,
            "the hazard scale counts events; give 'planned_events'"
        );
        node.Refuse("values", endpoint.IsTimeToEvent, "the hazard scale takes times, not listed values");
        node.Refuse("event", endpoint.Status is null, "name the column that holds these values, with 'status'");
        node.Refuse("censored", endpoint.Status is null, "name the column that holds these values, with 'status'");
        node.Refuse("status", endpoint.Event.Count == 0, "say which of its values mean an event, with 'event'");
        var isAmbiguous = endpoint.Censored.Intersect(endpoint.Event, Labels.Comparer).Any();
        node.Refuse("censored", isAmbiguous, "a value cannot mean both an event and censored");
    }

    private static void CheckValues(PlanNode node, Endpoint endpoint)
    {
        var distinct = new DistinctOutcomes(endpoint);
        foreach (var (label, _) in endpoint.Values)
        {
            if (endpoint.ReadOutcome(label, out var problem) is { } outcome)
            {
                problem = distinct.Problem(outcome);
                distinct.Add(outcome);
            }

            node.Refuse("values", problem is not null, $"the value of '{label}' {problem}");
        }
    }

    private static (decimal, decimal) Range(PlanNode node) =>
        node.List(bound => bound.Number()) is [var low, var high] && low < high
            ? (low, high)
            : throw node.Error("expected the lowest and then the highest value, such as [-10, 10]");

    /// <summary>Either labels in order, which become 1, 2, 3 and so on, or each label with its number.</summary>
    private static List<(string, decimal)> Values(PlanNode node)
    {
        if (node.IsList)
        {
            var ordered = node.NamedList(label => label.Text(), label => label);
            return [.. ordered.Select((label, index) => (label, index + 1m))];
        }

        var labels = new HashSet<string>(Labels.Comparer);
        var values = new List<(string, decimal)>();
        foreach (var (label, number) in node.Entries())
        {
            if (!labels.Add(label))
                throw number.Error("this label is listed twice");
            values.Add((label, number.Number()));
        }

        return values;
    }
}
