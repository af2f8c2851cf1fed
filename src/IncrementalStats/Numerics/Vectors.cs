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
        var sum = Sum(lanes);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + lanes[2] + lanes[3];

    /// <summary>A length rounded up to whole vectors.</summary>
    public static int Padded(int length) => (length + 3) / 4 * 4;

    /// <summary>Finds the sums of squares and products about the mean of a table whose rows are counted.</summary>
    /// <param name="table">Rows of <see cref="Padded"/> length. The mean is subtracted from them in place.</param>
    /// <param name="counts">How many times each row counts.</param>
    /// <param name="size">The columns in use.</param>
    /// <param name="squares">Receives the square matrix, row by row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SumsOfSquares(Span<double> table, ReadOnlySpan<int> counts, int size, Span<double> squares)
    {
        var vectors = MemoryMarshal.Cast<double, Vector256<double>>(table);
        var stride = Padded(size) / 4;
        SubtractMean(vectors, counts, stride);
        for (var row = 0; row < size; row++)
        {
            for (var group = 0; 4 * group <= row; group++)
            {
                var sums = Vector256<double>.Zero;
                for (var i = 0; i < counts.Length; i++)
                    sums += vectors[i * stride + group] * (counts[i] * table[4 * i * stride + row]);
                for (var column = 4 * group; column <= Math.Min(row, 4 * group + 3); column++)
                {
                    squares[row * size + column] = sums[column % 4];
                    squares[column * size + row] = sums[column % 4];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractMean(Span<Vector256<double>> table, ReadOnlySpan<int> counts, int stride)
    {
        var rows = 0;
        foreach (var count in counts)
            rows += count;
        for (var group = 0; group < stride; group++)
        {
            var total = Vector256<double>.Zero;
            for (var i = 0; i < counts.Length; i++)
                total += table[i * stride + group] * counts[i];
            var mean = total / rows;
            for (var i = 0; i < counts.Length; i++)
                table[i * stride + group] -= mean;
        }
    }
}
