using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// How a treated and a control outcome combine on one <see cref="Scale"/>; the kernels call either kind a difference.
/// Implementations are structs, so that each kernel is compiled once for each scale with these calls inlined.
/// </summary>
internal interface IContrast
{
    /// <summary>Never falls as the difference rises, and is equal for equal differences. Close differences may share a key.</summary>
    static abstract long Key(long treated, long control);

    /// <summary>
    /// Whether the first difference is exactly below the second or, when <paramref name="orEqual"/> is 1, at most it.
    /// </summary>
    static abstract bool IsBelow(long treated, long control, long otherTreated, long otherControl, int orEqual = 0);
}

internal readonly struct Difference : IContrast
{
    public static long Key(long treated, long control) => treated - control;

    public static bool IsBelow(long treated, long control, long otherTreated, long otherControl, int orEqual = 0) =>
        treated - control < otherTreated - otherControl + orEqual;
}

internal readonly struct Ratio : IContrast
{
    /// <summary>The bits of the correctly rounded quotient, which order as positive doubles do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Key(long treated, long control) =>
        BitConverter.DoubleToInt64Bits((treated | control) < 1L << 53 ? (double)treated / control : WideQuotient(treated, control));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBelow(long treated, long control, long otherTreated, long otherControl, int orEqual = 0) =>
        Math.BigMul((ulong)treated, (ulong)otherControl) < Math.BigMul((ulong)otherTreated, (ulong)control) + (uint)orEqual;

    /// <summary>Operands past 2^53 would round before the division. The lowest bit stands for any remainder.</summary>
    private static double WideQuotient(long treated, long control)
    {
        var shift = 61 + (int)(long.Log2(control) - long.Log2(treated));
        var (quotient, remainder) = UInt128.DivRem((UInt128)treated << shift, (UInt128)control);
        return Math.ScaleB((long)quotient | (remainder == 0 ? 0L : 1L), -shift);
    }
}
