namespace TrialMonitor.Simulation;

/// <summary>Reads a <c>distribution</c> for one endpoint.</summary>
internal sealed class DistributionReader(Endpoint endpoint, PilotReader? pilots)
{
    private static readonly Dictionary<string, string[]> Parameters = new()
    {
        ["normal"] = ["mean", "sd"],
        ["lognormal"] = ["median", "log_sd"],
        ["t"] = ["df", "location", "scale"],
        ["uniform"] = ["low", "high"],
        ["gamma"] = ["shape", "scale"],
        ["exponential"] = ["median"],
        ["weibull"] = ["median", "shape"],
        ["binary"] = ["risk"],
        ["constant"] = ["value"],
        ["discrete"] = ["weights"],
        ["mixture"] = ["parts"],
        ["pilot"] = ["file", "column", "where"],
    };

    public Distribution Read(PlanNode node) => Read(node, ["name"]);

    private Distribution Read(PlanNode node, string[] otherKeys)
    {
        if (node.IsText)
            throw node.Error("expected a name with its parameters, such as { name: normal, mean: 0, sd: 1 }");
        var name = node.Required("name").OneOf([.. Parameters.Keys]);
        if (name == "pilot" && endpoint.IsTimeToEvent)
            throw node.Error("censored times cannot be resampled; give an 'exponential' or a 'weibull' distribution");
        node.Keys([.. otherKeys, .. Parameters[name]]);
        var scale = node["scale"]?.Positive() ?? 1;
        return name switch
        {
            "normal" => Distribution.Normal(node["mean"]?.Real() ?? 0, node["sd"]?.Positive() ?? 1),
            "lognormal" => Distribution.LogNormal(node["median"]?.Positive() ?? 1, node["log_sd"]?.Positive() ?? 1),
            "t" => Distribution.StudentT(node.Required("df").Positive(), node["location"]?.Real() ?? 0, scale),
            "uniform" => Uniform(node.Required("low"), node.Required("high")),
            "gamma" => Distribution.Gamma(node.Required("shape").Positive(), scale),
            "exponential" => Distribution.Exponential(node.Required("median").Positive()),
            "weibull" => Distribution.Weibull(node.Required("median").Positive(), node.Required("shape").Positive()),
            "binary" => new OutcomeGrid(endpoint).Binary(node.Required("risk").Chance()),
            "constant" => Distribution.Constant(Value(node.Required("value"), node.Required("value").Text())),
            "discrete" => Discrete(node.Required("weights")),
            "mixture" => Mixture(node.Required("parts")),
            _ => Pilot(node),
        };
    }

    private static Distribution Uniform(PlanNode low, PlanNode high) =>
        low.Real() < high.Real()
            ? Distribution.Uniform(low.Real(), high.Real())
            : throw high.Error("it must be above 'low'");

    private Distribution Discrete(PlanNode weights) =>
        Distribution.Discrete(
            [.. weights.Entries().Select(entry => Value(entry.Value, entry.Key))],
            Weights(weights, weights.Entries().Select(entry => entry.Value))
        );

    private Distribution Mixture(PlanNode parts) =>
        Distribution.Mixture(
            [.. parts.List(part => Read(part, ["name", "weight"]))],
            Weights(parts, parts.List(part => part.Required("weight")))
        );

    private Distribution Pilot(PlanNode node)
    {
        var file = node.Required("file").Text();
        var selected = endpoint with { Column = node["column"]?.Text() ?? endpoint.Column };
        if (node["where"] is { } where)
        {
            var filters = where.Entries().Select(entry => new RowFilter(entry.Key, entry.Value.TextOrBlank()));
            selected = selected with { Where = [.. filters] };
        }

        var values = ReadPilot(node, file, selected).Select(text => Value(node, text)).ToList();
        if (values.Distinct().Count() < 2)
        {
            var column = selected.Column ?? selected.Name;
            throw node.Error($"{file} has fewer than two different values of '{column}' in the rows selected");
        }

        return Distribution.Resample($"resampled from {values.Count} values in {file}", values);
    }

    private IReadOnlyList<string> ReadPilot(PlanNode place, string file, Endpoint selected)
    {
        try
        {
            return pilots?.Invoke(file, selected) ?? [];
        }
        catch (UnusableInputException mistake)
        {
            throw place.Error(mistake.Message);
        }
    }

    private double Value(PlanNode place, string text) =>
        (double?)endpoint.ReadNumber(text, out var problem)
        ?? throw place.Error($"as a value of '{endpoint.Name}', '{text}' {problem ?? "means missing"}");

    private static double[] Weights(PlanNode place, IEnumerable<PlanNode> nodes) =>
        place.NotAllZero([.. nodes.Select(node => node.Weight())]);
}
