namespace IncrementalStats;

/// <summary>
/// How a treated and a control outcome combine on one <see cref="Scale"/>; the kernels call either kind a difference.
/// Implementations are structs, so that each kernel is compiled once for each scale with these calls inlined.
/// </summary>
internal interface IContrast
{
    /// <summary>
    /// Never falls as the difference rises, and is equal for equal differences. Close differences may share a key.
    /// </summary>
    static abstract long Key(long treated, long control);

    /// <summary>
    /// Whether the first difference is exactly below the second or, when <paramref name="orEqual"/> is 1, at most it.
    /// </summary>
    static abstract bool IsBelow(long treated, long control, long otherTreated, long otherControl, int orEqual = 0);
}
