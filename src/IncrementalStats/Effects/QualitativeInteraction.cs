namespace IncrementalStats;

/// <summary>Gail and Simon's test of whether the treatment helps in some strata and harms in others.</summary>
/// <param name="Q">
/// The lesser of the sums of squared z-scores over the positive and over the negative effects.
/// </param>
/// <param name="P">Its upper tail in the least favourable null case; 1 when all the effects have one sign.</param>
public sealed record QualitativeInteraction(double Q, double P);
