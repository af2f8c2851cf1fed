namespace TrialMonitor.Monitoring;

/// <summary>
/// Turns cumulative alpha into each look's level, under a statistic's own null model. It reads only what a result
/// records, so a restart can rebuild it from the stored looks.
/// </summary>
internal abstract class LookBoundary
{
    /// <summary>The alpha that it has held back so far; null if it never holds any back.</summary>
    public virtual double? Withheld => null;

    /// <summary>Takes a look, and returns its level.</summary>
    public abstract double Next(BoundaryLook look);

    /// <summary>Adopts a look whose level is known. With a level of 0, it only counts the alpha as spent.</summary>
    public abstract void Restore(BoundaryLook look, double level);
}
