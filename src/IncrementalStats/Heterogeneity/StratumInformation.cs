namespace IncrementalStats;

/// <summary>
/// What one stratum contributed to a test. A <see cref="SpendingBoundary"/> follows these from look to look.
/// </summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Treated">Patients in the treated arm.</param>
/// <param name="Control">Patients in the control arm.</param>
/// <param name="TreatedVariance">The trace of the treated cell's term in the covariance of U.</param>
/// <param name="ControlVariance">The trace of the control cell's term.</param>
public sealed record StratumInformation(
    int Stratum,
    int Treated,
    int Control,
    double TreatedVariance,
    double ControlVariance
)
{
    /// <summary>
    /// How many treated outcomes were ever removed or corrected. Looks share less data than their sizes suggest when it
    /// rises.
    /// </summary>
    public long TreatedRemovals { get; init; }

    /// <summary>How many control outcomes were ever removed or corrected.</summary>
    public long ControlRemovals { get; init; }
}
