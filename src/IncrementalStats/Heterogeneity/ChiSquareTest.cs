namespace IncrementalStats;

/// <summary>Gail and Simon's likelihood ratio test of equal mean differences.</summary>
/// <param name="H">The statistic, with one degree of freedom fewer than there are strata.</param>
/// <param name="P">Its upper tail.</param>
public sealed record ChiSquareTest(double H, double P);
