namespace IncrementalStats;

/// <summary>
/// How much one stratum says about its effect. An <see cref="InformationBoundary"/> follows these from look to look.
/// </summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Information">One over the variance of its effect, in any unit that all strata and looks share.</param>
/// <param name="Observations">The patients behind it or, on the hazard scale, the events.</param>
public sealed record EffectInformation(int Stratum, double Information, int Observations)
{
    /// <summary>How many observations were ever removed or corrected. Longer follow-up is neither.</summary>
    public long Removals { get; init; }
}
