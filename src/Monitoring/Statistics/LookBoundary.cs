namespace TrialMonitor.Monitoring;

/// <summary>
/// Turns cumulative alpha into each look's level, under a statistic's own null model. It reads only what a result
/// records, so a restart can rebuild it from the stored looks.
/// </summary>
internal abstract class LookBoundary
{
    /// <summary>Takes a look, and returns its level.</summary>
    public abstract double Next(IReadOnlyList<BoundaryStratum> strata, double cumulativeAlpha);

    /// <summary>Adopts a look whose level is known.</summary>
    public abstract void Restore(IReadOnlyList<BoundaryStratum> strata, double cumulativeAlpha, double level);
}
