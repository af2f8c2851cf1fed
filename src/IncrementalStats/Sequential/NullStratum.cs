namespace IncrementalStats;

/// <summary>
/// One stratum at one look. Its effect is the sum of its cells' means: the control's sign makes no difference under the
/// null.
/// </summary>
internal readonly record struct NullStratum(int Index, NullCell Treated, NullCell Control)
{
    public double Deviation => Math.Sqrt(Treated.Deviation * Treated.Deviation + Control.Deviation * Control.Deviation);
}
