namespace TrialMonitor.Monitoring;

/// <summary>A line that an analysis may cross, which alerts the board.</summary>
internal sealed record Threshold(string Name, Rule Rule, double Alpha)
{
    public const double DefaultEffectSize = 0.2;

    public static Threshold Default { get; } = new("alert", Rule.Spending, 0.05);

    /// <summary>The spending rule's function, one of <see cref="Functions"/>.</summary>
    public string Function { get; init; } = "obrien-fleming";

    public double? Gamma { get; init; }

    /// <summary>
    /// The anytime rule is most sensitive to heterogeneity of about this size, on the probit scale of U.
    /// </summary>
    public double EffectSize { get; init; } = DefaultEffectSize;

    public static IReadOnlyList<string> Functions { get; } = ["obrien-fleming", "pocock", "power", "hwang-shih-decani"];

    /// <summary>
    /// The alpha that may have been spent once <paramref name="fraction"/> of the planned patients are in.
    /// </summary>
    public double Spendable(double alpha, double fraction)
    {
        if (fraction >= 1)
            return alpha;
        var function = Function switch
        {
            "pocock" => SpendingFunction.Pocock,
            "power" => SpendingFunction.Power(Gamma.GetValueOrDefault()),
            "hwang-shih-decani" => SpendingFunction.HwangShihDecani(Gamma.GetValueOrDefault()),
            _ => SpendingFunction.OBrienFleming,
        };
        return function.Spent(alpha, fraction);
    }
}
