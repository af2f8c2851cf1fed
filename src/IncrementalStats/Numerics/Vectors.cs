using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace IncrementalStats;

/// <summary>
/// Vector arithmetic that rounds alike on every processor: always four lanes, and never a fused multiply-add.
/// General libraries choose both by the hardware, and a recorded look must recompute to the same bits elsewhere.
/// </summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var xs = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector256<double>>(y)[..xs.Length];
        var lanes = Vector256<double>.Zero;
        for (var i = 0; i < xs.Length; i++)
            lanes += xs[i] * ys[i];
        var sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (var i = 4 * xs.Length; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>Adds factor × source to the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var targets = MemoryMarshal.Cast<double, Vector256<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector256<double>>(source)[..targets.Length];
        for (var i = 0; i < targets.Length; i++)
            targets[i] += sources[i] * factor;
        for (var i = 4 * targets.Length; i < target.Length; i++)
            target[i] += source[i] * factor;
    }
}
