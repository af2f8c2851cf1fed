namespace TrialMonitor.Reports;

/// <summary>One line of a forest plot: a subgroup, or all of them together.</summary>
/// <param name="Treated">
/// Its treated patients, or their events over patients; likewise <paramref name="Control"/>.
/// </param>
/// <param name="Effect">In the units of the plot's axis.</param>
/// <param name="WhyNone">Shown where there is no effect.</param>
public sealed record ForestRow(
    string Name,
    string Treated,
    string Control,
    int Patients,
    Estimate? Effect,
    string WhyNone
)
{
    /// <summary>
    /// For a ratio of zero or infinity: -1 if it lies off the left of the plot, and 1 if off the right.
    /// </summary>
    public int OffTheScale { get; init; }
}
