using System.Runtime.CompilerServices;

namespace IncrementalStats;

internal readonly struct Ratio : IContrast
{
    /// <summary>The bits of the correctly rounded quotient, which order as positive doubles do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Key(long treated, long control) =>
        BitConverter.DoubleToInt64Bits(
            (treated | control) < 1L << 53 ? (double)treated / control : WideQuotient(treated, control)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBelow(long treated, long control, long otherTreated, long otherControl, int orEqual = 0) =>
        Math.BigMul((ulong)treated, (ulong)otherControl)
        < Math.BigMul((ulong)otherTreated, (ulong)control) + (uint)orEqual;

    /// <summary>Operands past 2^53 would round before the division. The lowest bit stands for any remainder.</summary>
    private static double WideQuotient(long treated, long control)
    {
        var shift = 61 + (int)(long.Log2(control) - long.Log2(treated));
        var (quotient, remainder) = UInt128.DivRem((UInt128)treated << shift, (UInt128)control);
        return Math.ScaleB((long)quotient | (remainder == 0 ? 0L : 1L), -shift);
    }
}
