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
    public const int AlignmentRoom = CacheLine / sizeof(int);
    private const int CacheLine = 64;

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

        // Each pass over the table finds a tile of four rows by four columns.
        for (var rows = 0; rows < stride; rows++)
        {
            for (var columns = 0; columns <= rows; columns++)
            {
                var first = Vector256<double>.Zero;
                var second = Vector256<double>.Zero;
                var third = Vector256<double>.Zero;
                var fourth = Vector256<double>.Zero;
                for (var i = 0; i < counts.Length; i++)
                {
                    var weighted = vectors[i * stride + rows] * counts[i];
                    var values = vectors[i * stride + columns];
                    first += values * weighted[0];
                    second += values * weighted[1];
                    third += values * weighted[2];
                    fourth += values * weighted[3];
                }
                WriteMirrored(first, 4 * rows, 4 * columns, size, squares);
                WriteMirrored(second, 4 * rows + 1, 4 * columns, size, squares);
                WriteMirrored(third, 4 * rows + 2, 4 * columns, size, squares);
                WriteMirrored(fourth, 4 * rows + 3, 4 * columns, size, squares);
            }
        }
    }

    /// <summary>
    /// A part of a buffer in which no vector straddles two cache lines. The buffer needs <see cref="AlignmentRoom"/>
    /// more elements than that part. If the collector moves it, it is only slower.
    /// </summary>
    public static Span<T> Aligned<T>(T[] buffer, int length)
        where T : struct
    {
        var pastLine = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(buffer, 0) & (CacheLine - 1));
        return buffer.AsSpan((CacheLine - pastLine) / Unsafe.SizeOf<T>(), length);
    }

    /// <summary>
    /// Writes those of four entries that lie in the lower triangle of a symmetric matrix, and their images.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMirrored(
        Vector256<double> entries,
        int row,
        int firstColumn,
        int size,
        Span<double> matrix
    )
    {
        if (row >= size)
            return;
        for (var column = firstColumn; column <= Math.Min(row, firstColumn + 3); column++)
        {
            matrix[row * size + column] = entries[column - firstColumn];
            matrix[column * size + row] = entries[column - firstColumn];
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
