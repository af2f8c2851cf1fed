namespace IncrementalStats;

/// <summary>
/// One stratum at one look. Its effect is the sum of its cells' means: the control's sign makes no difference under the
/// null. A stratum that is modelled as one running sum has an empty control.
/// </summary>
/// <param name="Index">The stratum's index in the sample.</param>
/// <param name="Treated">The first running sum.</param>
/// <param name="Control">The second.</param>
/// <param name="Loading">How far its effect moves, relative to the others, when the common effect does.</param>
internal readonly record struct NullStratum(int Index, NullCell Treated, NullCell Control, double Loading)
{
    public double Deviation => Math.Sqrt(Treated.Deviation * Treated.Deviation + Control.Deviation * Control.Deviation);

    /// <summary>The covariance of the effect with the same stratum's at a later look.</summary>
    public double CovarianceWith(NullStratum later) =>
        Treated.Deviation * later.Treated.Deviation * Treated.CorrelationWith(later.Treated)
        + Control.Deviation * later.Control.Deviation * Control.CorrelationWith(later.Control);
}
