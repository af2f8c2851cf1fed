namespace TrialMonitor.Simulation;

/// <summary>A change multiplies the risk of the higher of two values. A risk above 1 is out of range.</summary>
internal sealed class RiskModel(Endpoint endpoint) : OutcomeModel(endpoint)
{
    public const double DefaultRisk = 0.5;

    public override string RatioName => "risk ratio";

    public override Distribution DefaultDistribution(TimeSpan enrolment) => Grid.Binary(DefaultRisk);

    public override string? Needs(Distribution distribution) =>
        distribution.Categories is { Count: 2 } ? null : "a distribution of two values, such as 'binary'";

    public override Measurement Draw(Distribution distribution, double change, RandomStream random)
    {
        var categories = distribution.Categories ?? throw new ArgumentException(Needs(distribution));
        var risk = categories.ShareOfHighest * PortableMath.Exp(change);
        var outcome = random.Uniform() < risk ? Grid.EventValue : Grid.NoEventValue;
        return Grid.Record(outcome) with { OutOfRange = risk > 1 };
    }
}
