using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;

namespace IncrementalStats;

/// <summary>
/// Draws U − ½ from N(0, V), as a sum of independent draws from each stratum's term (Dai and Stern, section 4.1).
/// </summary>
internal static class NullSimulation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SimulatedPValues Run(PairStatistics statistics, int draws, int seed)
    {
        var size = statistics.Strata - 1;
        var factors = Array.ConvertAll(statistics.Terms, term => Factors(term.Entries, size));
        var observedSquares = statistics.Pairs.Sum(pair => pair.Excess * pair.Excess);
        var observedLargest = statistics.Pairs.Max(pair => Math.Abs(pair.Excess));
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        var excess = new double[statistics.Pairs.Length];
        var share = new double[size];
        var beyondSquares = 0;
        var beyondLargest = 0;
        for (var draw = 0; draw < draws; draw++)
        {
            Array.Clear(excess);
            for (var s = 0; s < factors.Length; s++)
            {
                Array.Clear(share);
                foreach (var factor in factors[s])
                    Vectors.AddScaled(share, Normal.Sample(random, 0, 1), factor);
                for (var row = 0; row < size; row++)
                    excess[statistics.PairIndex(s, row)] += share[row];
            }
            var largest = 0.0;
            foreach (var value in excess)
                largest = Math.Max(largest, Math.Abs(value));
            beyondSquares += Vectors.Dot(excess, excess) >= observedSquares ? 1 : 0;
            beyondLargest += largest >= observedLargest ? 1 : 0;
        }
        return new SimulatedPValues((double)beyondSquares / draws, (double)beyondLargest / draws);
    }

    /// <summary>
    /// Vectors whose outer products sum to the term. Cholesky's would do, but a term is often singular.
    /// </summary>
    private static double[][] Factors(double[] term, int size)
    {
        var eigen = Matrix<double>.Build.Dense(size, size, term).Evd(Symmetricity.Symmetric);
        return
        [
            .. Enumerable
                .Range(0, size)
                .Where(i => eigen.EigenValues[i].Real > 1e-9 * eigen.EigenValues[size - 1].Real)
                .Select(i => (eigen.EigenVectors.Column(i) * Math.Sqrt(eigen.EigenValues[i].Real)).ToArray()),
        ];
    }
}
