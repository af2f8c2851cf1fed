namespace TrialMonitor.Monitoring;

/// <summary>Reads one of a plan's <c>thresholds</c>.</summary>
internal static class ThresholdReader
{
    public static Threshold Read(PlanNode node)
    {
        node.Keys("name", "rule", "alpha", "function", "gamma", "effect_size");
        var threshold = new Threshold(
            node.Required("name").Text(),
            node["rule"]?.Choice<Rule>() ?? Threshold.Default.Rule,
            node["alpha"]?.Real() ?? Threshold.Default.Alpha
        )
        {
            Function = node["function"]?.OneOf(Threshold.Functions) ?? Threshold.Default.Function,
            Gamma = node["gamma"]?.Real(),
            EffectSize = node["effect_size"]?.Real() ?? Threshold.DefaultEffectSize,
        };

        var takesGamma = threshold.Function is "power" or "hwang-shih-decani";
        node.Refuse("alpha", threshold.Alpha is <= 0 or >= 1, "it must lie between 0 and 1");
        node.Refuse("function", threshold.Rule != Rule.Spending, "only the spending rule takes a function");
        node.Refuse("effect_size", threshold.Rule != Rule.Anytime, "only the anytime rule takes an effect size");
        node.Refuse("effect_size", threshold.EffectSize is < 1e-3 or > 10, "it must lie from 0.001 to 10");
        node.Refuse("gamma", !takesGamma, "only the functions power and hwang-shih-decani take a gamma");
        node.Refuse(
            "gamma",
            threshold is { Function: "power", Gamma: <= 0 },
            "the power function needs a positive gamma"
        );
        node.Refuse("gamma", threshold.Gamma is < -40 or > 40, "it must lie from -40 to 40");
        return takesGamma && threshold.Gamma is null
            ? throw node.Error($"the function {threshold.Function} needs a 'gamma'")
            : threshold;
    }
}
