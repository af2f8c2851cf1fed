namespace IncrementalStats;

/// <summary>An odds, risk or hazard ratio of treated to control. Exactly one of the two parts is set.</summary>
/// <param name="Estimate">The root of the score, with Wald's interval.</param>
/// <param name="Reason">Why there is no root.</param>
public sealed record RatioEffect(Estimate? Estimate, NoEstimate? Reason);
