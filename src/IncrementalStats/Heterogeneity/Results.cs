namespace IncrementalStats;

/// <summary>Whether there was anything to test.</summary>
public enum TestStatus
{
    /// <summary>The statistics and p-values are available.</summary>
    Tested,

    /// <summary>Fewer than two strata have enough patients in both arms.</summary>
    TooFewStrata,

    /// <summary>Every treated-control difference in every stratum is the same, so there is no variance to test against.</summary>
    AllEqual,
}

/// <summary>What one stratum contributed to a test. A <see cref="SpendingBoundary"/> follows these from look to look.</summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Treated">Patients in the treated arm.</param>
/// <param name="Control">Patients in the control arm.</param>
/// <param name="TreatedVariance">The trace of the treated cell's term in the covariance of U.</param>
/// <param name="ControlVariance">The trace of the control cell's term.</param>
public sealed record StratumInformation(int Stratum, int Treated, int Control, double TreatedVariance, double ControlVariance)
{
    /// <summary>
    /// How many treated outcomes were ever removed or corrected. Looks share less data than their sizes suggest when it rises.
    /// </summary>
    public long TreatedRemovals { get; init; }

    /// <summary>How many control outcomes were ever removed or corrected.</summary>
    public long ControlRemovals { get; init; }
}

/// <summary>The comparison of two strata's treatment effects.</summary>
/// <param name="First">The lower stratum index.</param>
/// <param name="Second">The higher stratum index.</param>
/// <param name="U">The chance that a difference in the first is below one in the second, ties counting half.</param>
/// <param name="Se">The standard error of U.</param>
/// <param name="P">Two-sided, for U = ½, on the probit scale of <see cref="HeterogeneityResult.PSmallSample"/>.</param>
/// <param name="PHolm"><paramref name="P"/> with Holm's adjustment for the number of pairs.</param>
public sealed record PairComparison(int First, int Second, double U, double Se, double P, double PHolm);

/// <summary>Gail and Simon's likelihood ratio test of equal mean differences.</summary>
/// <param name="H">The statistic, with one degree of freedom fewer than there are strata.</param>
/// <param name="P">Its upper tail.</param>
public sealed record ChiSquareTest(double H, double P);

/// <summary>The shares of simulated null draws that exceed the observed statistics.</summary>
/// <param name="P">For <see cref="HeterogeneityResult.Uh"/>.</param>
/// <param name="PMax">For <see cref="HeterogeneityResult.MaxStatistic"/>.</param>
public sealed record SimulatedPValues(double P, double PMax);
