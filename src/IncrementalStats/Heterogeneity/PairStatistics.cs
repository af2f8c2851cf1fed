using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>
/// The vector U and its covariance V, from the blocks' sign sums. Dai and Stern, "A U-statistic-based test of treatment
/// effect heterogeneity", section 3.2. With blocks, U is the weighted mean of the U of each pair of blocks.
/// </summary>
internal sealed class PairStatistics
{
    /// <summary>Weighted terms that cancel leave no more than this.</summary>
    private const double RoundingError = 1e-12;

    public PairStatistics(Ranking ranking)
    {
        Strata = ranking.Strata.Length;
        Cells = new StratumCells[Strata];
        Terms = new CovarianceTerm[Strata];
        Pairs = new PairU[Strata * (Strata - 1) / 2];
        for (var s = 0; s < Strata; s++)
            Cells[s] = new StratumCells(ranking.Strata[s], Array.ConvertAll([.. ranking.BlocksOf(s)], BlockCells.Of));
        var workers = Workers.For(ranking.Blocks.Sum(block => (long)block.DistinctOutcomes) * ranking.Lanes.Length);
        Workers.Run(workers, Strata, s => Terms[s] = new CovarianceTerm(ranking, s, Cells[s].Shares));

        var independentDifferences = Array.ConvertAll(Cells, cells => cells.IndependentDifferences);
        for (var second = 0; second < Strata; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var fewest = Math.Min(independentDifferences[first], independentDifferences[second]);
                Pairs[PairIndex(second, first)] = Compare(ranking, first, second, fewest);
            }
        }
    }

    public int Strata { get; }

    public StratumCells[] Cells { get; }

    /// <summary>In the order (0,1), (0,2), …, (1,2), ….</summary>
    public PairU[] Pairs { get; }

    /// <summary>Each stratum's share of V. V is their sum.</summary>
    public CovarianceTerm[] Terms { get; }

    /// <summary>The position in <see cref="Pairs"/> of a row of a stratum's term.</summary>
    public int PairIndex(int stratum, int row)
    {
        var other = CovarianceTerm.OtherStratum(stratum, row);
        var first = Math.Min(stratum, other);
        var second = Math.Max(stratum, other);
        return first * (2 * Strata - first - 1) / 2 + second - first - 1;
    }

    public double Variance(int first, int second) => Terms[first][second - 1, second - 1] + Terms[second][first, first];

    /// <summary>The covariance of U after each pair is multiplied by its slope, row by row.</summary>
    public double[] Covariance(Func<PairU, double> slope)
    {
        var slopes = Array.ConvertAll(Pairs, pair => slope(pair));
        var matrix = new double[Pairs.Length * Pairs.Length];
        for (var s = 0; s < Strata; s++)
        {
            for (var row = 0; row < Strata - 1; row++)
            {
                for (var column = 0; column < Strata - 1; column++)
                {
                    var i = PairIndex(s, row);
                    var j = PairIndex(s, column);
                    matrix[i * Pairs.Length + j] += Terms[s][row, column] * (slopes[i] * slopes[j]);
                }
            }
        }
        return matrix;
    }

    private PairU Compare(Ranking ranking, int first, int second, double independentDifferences)
    {
        // U and 1 − U are summed apart, so that each is exactly 0 when no comparison goes its way.
        var u = 0.0;
        var complement = 0.0;
        var excess = 0.0;
        var blocks = ranking.BlocksOf(second);
        for (var k = 0; k < blocks.Length; k++)
        {
            for (var lane = ranking.FirstLane(first); lane < ranking.FirstLane(first + 1); lane++)
            {
                var weight = Cells[second].Shares[k] * ranking.Lanes[lane].Share;
                var shares = Compare(blocks[k], lane, ranking.Lanes[lane].PatientPairs);
                u += weight * shares.Won;
                complement += weight * shares.Lost;
                excess += weight * shares.Excess;
            }
        }
        var smallerTail = Math.Min(u, complement);
        var separated = smallerTail == 0 || (Variance(first, second) == 0 && Math.Abs(excess) > RoundingError);
        var probit = separated ? 0 : -Math.Sign(excess) * Normal.InvCDF(0, 1, smallerTail);
        return new PairU(
            first,
            second,
            complement == 0 ? 1 : Math.Min(u, 1),
            excess,
            probit,
            separated,
            independentDifferences
        );
    }

    /// <summary>Counts in 64 bits where that is enough, which is several times faster.</summary>
    private static Comparison Compare(Block block, int lane, long lanePairs)
    {
        var quadruples = Math.BigMul(lanePairs, block.PatientPairs);
        return quadruples < 1L << 62 ? Count(block, lane, (long)quadruples) : Count(block, lane, quadruples);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Comparison Count<TCount>(Block block, int lane, TCount quadruples)
        where TCount : IBinaryInteger<TCount>
    {
        var sums = block.SignSums[lane];
        var slots = block.Slots;
        var signSum = TCount.Zero;
        foreach (var slot in block.Order(Arm.Treated))
            signSum += TCount.CreateTruncating(sums[slot]) * TCount.CreateTruncating(slots[slot].Count);
        var halfPoints = double.CreateTruncating(quadruples + quadruples);
        return new Comparison(
            double.CreateTruncating(quadruples + signSum) / halfPoints,
            double.CreateTruncating(quadruples - signSum) / halfPoints,
            double.CreateTruncating(signSum) / halfPoints
        );
    }

    /// <summary>How a block's differences fare against a lane's: U, 1 − U and U − ½, each from exact counts.</summary>
    private readonly record struct Comparison(double Won, double Lost, double Excess);
}
