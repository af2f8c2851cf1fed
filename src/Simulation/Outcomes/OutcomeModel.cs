namespace TrialMonitor.Simulation;

/// <summary>
/// Draws an endpoint's outcomes. Each scale has its own, so that equal changes are equal effects on that scale.
/// </summary>
internal abstract class OutcomeModel(Endpoint endpoint)
{
    public OutcomeGrid Grid { get; } = new(endpoint);

    /// <summary>What a change is called, such as "hazard ratio". It is null where a change is a shift.</summary>
    public abstract string? RatioName { get; }

    protected Endpoint Endpoint => endpoint;

    public static OutcomeModel For(Endpoint endpoint) =>
        endpoint.Scale switch
        {
            Scale.Additive => new AdditiveModel(endpoint),
            Scale.Ratio => new RatioModel(endpoint),
            Scale.Odds => new OddsModel(endpoint),
            Scale.Risk => new RiskModel(endpoint),
            Scale.Hazard => new HazardModel(endpoint),
            _ => throw new ArgumentOutOfRangeException(nameof(endpoint), endpoint.Scale, "No model has this scale."),
        };

    /// <summary>Outcomes that suit the endpoint, for when the assumptions give none.</summary>
    /// <param name="enrolment">How long the trial enrols.</param>
    public abstract Distribution DefaultDistribution(TimeSpan enrolment);

    /// <returns>The kind of distribution that this scale needs, if this one is not of that kind.</returns>
    public virtual string? Needs(Distribution distribution) => null;

    /// <param name="change">A shift, or the logarithm of a ratio.</param>
    public abstract Measurement Draw(Distribution distribution, double change, RandomStream random);
}
