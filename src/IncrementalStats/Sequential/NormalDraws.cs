using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace IncrementalStats;

/// <summary>
/// Hands out columns of standard normal draws, one draw for each simulated path. A column is a rotation of one of a few
/// seeded shuffles of the normal quantiles, so every analysis in the process shares one small table.
/// </summary>
internal sealed class NormalDraws(int seed)
{
    public const int Paths = 4096;
    private const int Shuffles = 16;

    /// <summary>Each shuffle is stored twice over, so that any rotation of it is contiguous.</summary>
    private static readonly float[] Table = BuildTable();

    private uint _position = (uint)seed * 2_654_435_761 >> 8;

    /// <summary>An odd stride visits every rotation of every shuffle before it repeats one.</summary>
    public ReadOnlySpan<Vector<float>> NextColumn()
    {
        _position += 40_503;
        var (rotation, shuffle) = Math.DivRem((int)(_position % (Paths * Shuffles)), Shuffles);
        return MemoryMarshal.Cast<float, Vector<float>>(Table.AsSpan(2 * Paths * shuffle + rotation, Paths));
    }

    private static float[] BuildTable()
    {
        var random = new Xoshiro256StarStar(seed: 1, threadSafe: false);
        var quantiles = Enumerable.Range(0, Paths).Select(i => (float)Normal.InvCDF(0, 1, (i + 0.5) / Paths)).ToArray();
        var table = new float[2 * Paths * Shuffles];
        for (var start = 0; start < table.Length; start += 2 * Paths)
        {
            MathNet.Numerics.Combinatorics.SelectPermutationInplace(quantiles, random);
            quantiles.CopyTo(table, start);
            quantiles.CopyTo(table, start + Paths);
        }
        return table;
    }
}
