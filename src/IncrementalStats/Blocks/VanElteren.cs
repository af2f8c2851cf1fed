namespace IncrementalStats;

/// <summary>
/// The weights of blocks, from van Elteren (1960), "On the combination of independent two-sample tests of Wilcoxon",
/// Bulletin of the International Statistical Institute 37, 351-361. His divisor is one greater.
/// </summary>
internal static class VanElteren
{
    /// <summary>A block's effective size m: one over the variance of a difference of means of unit variance.</summary>
    public static double EffectiveSize(int treated, int control) =>
        (double)treated * control / ((double)treated + control);
}
