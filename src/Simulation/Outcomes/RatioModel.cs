namespace TrialMonitor.Simulation;

/// <summary>A change multiplies the outcome.</summary>
internal sealed class RatioModel(Endpoint endpoint) : OutcomeModel(endpoint)
{
    public override string RatioName => "ratio";

    public override Distribution DefaultDistribution(TimeSpan enrolment) =>
        Grid.OverListedValues() ?? Grid.OverRange() ?? Distribution.LogNormal(10 * Grid.UsableSpread, 0.5);

    public override Measurement Draw(Distribution distribution, double change, RandomStream random) =>
        Grid.Record(distribution.Draw(random) * PortableMath.Exp(change));
}
