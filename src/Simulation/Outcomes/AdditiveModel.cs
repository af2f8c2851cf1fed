namespace TrialMonitor.Simulation;

/// <summary>A change is added to the outcome.</summary>
internal sealed class AdditiveModel(Endpoint endpoint) : OutcomeModel(endpoint)
{
    public override string? RatioName => null;

    public override Distribution DefaultDistribution(TimeSpan enrolment) =>
        Grid.OverListedValues() ?? Grid.OverRange() ?? Distribution.Normal(0, Grid.UsableSpread);

    public override Measurement Draw(Distribution distribution, double change, RandomStream random) =>
        Grid.Record(distribution.Draw(random) + change);
}
