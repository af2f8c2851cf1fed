namespace TrialMonitor.Simulation;

/// <summary>
/// A change multiplies the odds of lying above each value. This is the proportional odds model of McCullagh (1980),
/// "Regression models for ordinal data", Journal of the Royal Statistical Society B 42, 109-142.
/// </summary>
internal sealed class OddsModel(Endpoint endpoint) : OutcomeModel(endpoint)
{
    public override string RatioName => "odds ratio";

    public override Distribution DefaultDistribution(TimeSpan enrolment) =>
        Grid.OverListedValues() ?? OverWholeNumbers() ?? Grid.Binary(RiskModel.DefaultRisk);

    public override string? Needs(Distribution distribution) =>
        distribution.Categories is null ? "a 'binary', 'discrete' or 'pilot' distribution" : null;

    public override Measurement Draw(Distribution distribution, double change, RandomStream random)
    {
        var categories = distribution.Categories ?? throw new ArgumentException(Needs(distribution));

        // Multiplying the odds of a uniform draw shifts the logistic variable that lies behind the categories.
        var uniform = random.Uniform();
        var scaled = uniform * PortableMath.Exp(change);
        return Grid.Record(categories.Quantile(scaled / (scaled + (1 - uniform))));
    }

    /// <summary>A range such as 0 to 6 is taken for the points of an ordinal scale.</summary>
    private Distribution? OverWholeNumbers()
    {
        var first = Math.Ceiling(Grid.Lowest);
        var count = Math.Floor(Grid.Highest) - first + 1;
        if (count is < 2 or > Endpoint.MaxOddsValues)
            return null;
        return Distribution.Even([.. Enumerable.Range(0, (int)count).Select(point => first + point)]);
    }
}
