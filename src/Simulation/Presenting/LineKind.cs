namespace TrialMonitor.Simulation;

internal enum LineKind
{
    Plain,

    /// <summary>What the plain line of its group is compared with.</summary>
    Comparator,

    /// <summary>Points that are not joined.</summary>
    Scatter,

    /// <summary>A guide for the eye, which is no result.</summary>
    Guide,
}
