namespace TrialMonitor.Simulation;

/// <summary>
/// A change multiplies the hazard at every time. The outcome is the time at which the event would come if the patient
/// were followed for ever. It is drawn as in Bender, Augustin and Blettner (2005), "Generating survival times to
/// simulate Cox proportional hazards models", Statistics in Medicine 24, 1713-1723.
/// </summary>
internal sealed class HazardModel(Endpoint endpoint) : OutcomeModel(endpoint)
{
    public override string RatioName => "hazard ratio";

    public override Distribution DefaultDistribution(TimeSpan enrolment) =>
        Distribution.Exponential(median: enrolment.TotalDays / 2 / (double)Endpoint.DaysPerUnit);

    public override string? Needs(Distribution distribution) =>
        distribution.TimeAtCumulativeHazard is null ? "an 'exponential' or a 'weibull' distribution" : null;

    public override Measurement Draw(Distribution distribution, double change, RandomStream random)
    {
        var timeAt = distribution.TimeAtCumulativeHazard ?? throw new ArgumentException(Needs(distribution));
        var time = timeAt(random.Exponential() / PortableMath.Exp(change));

        // An event is recorded at the end of the step in which it fell. One beyond the range is never seen.
        if (time > Grid.Highest)
            return new Measurement("", double.PositiveInfinity, OutOfRange: false);
        return Grid.Record(Math.Ceiling(time / Grid.Step) * Grid.Step);
    }
}
