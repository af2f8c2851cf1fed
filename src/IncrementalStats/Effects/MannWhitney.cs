using System.Collections.Concurrent;

namespace IncrementalStats;

/// <summary>
/// The null distribution of the Mann-Whitney count: the number of positive treated-control differences. Mann and
/// Whitney (1947), "On a test of whether one of two random variables is stochastically larger than the other", Annals
/// of Mathematical Statistics 18, 50-60.
/// </summary>
internal static class MannWhitney
{
    /// <summary>Intervals are exact while both arms are smaller than this, as in R's wilcox.test.</summary>
    private const int ExactBelow = 50;

    private static readonly ConcurrentDictionary<(int, int), long> ExactRanks = new();

    /// <summary>
    /// The chance that a treated outcome is the higher, and its p-value. Blocks make it van Elteren's test.
    /// </summary>
    public static (double Probability, double P) Test(StratumCells cells)
    {
        var weights = Weights(cells);
        var probability = 0.0;
        var signSum = 0.0;
        var variance = 0.0;
        foreach (var (k, block) in cells.Blocks.Index())
        {
            var negative = block.SplitAt<Difference>(0).PatientPairs;
            var positive = block.PatientPairs - block.SplitAt<Difference>(1).PatientPairs;
            probability += cells.Shares[k] * Fraction.OfSigns(positive - negative, block.PatientPairs).Value;
            signSum += weights[k] * (positive - negative);
            variance += weights[k] * weights[k] * Variance(block, Ties(Cell.Pool([block.Treated, block.Control])));
        }
        var continuity = cells.Blocks.Length == 1 ? 1 : 0;
        var distance = Math.Abs(signSum) - continuity;
        return (
            Math.Min(probability, 1),
            distance <= 0 ? 1 : Tails.TwoSidedNormal(distance / (2 * Math.Sqrt(variance)))
        );
    }

    /// <summary>The weight of one difference of each block. Those of the largest block weigh 1.</summary>
    public static double[] Weights(StratumCells cells)
    {
        double largest = cells.Blocks.Max(block => block.Patients);
        return Array.ConvertAll(cells.Blocks, block => largest / block.Patients);
    }

    /// <summary>
    /// The weighted rank, from either end, of the differences that bound a 95% interval for the shift. It is 0 or less
    /// if none do.
    /// </summary>
    public static double IntervalRank(StratumCells cells)
    {
        if (cells.Blocks.Length == 1 && cells.Treated < ExactBelow && cells.Control < ExactBelow)
            return ExactRanks.GetOrAdd((cells.Treated, cells.Control), ExactIntervalRank);

        // Once one arm is shifted, only the ties within each arm remain.
        var weights = Weights(cells);
        var total = 0.0;
        var variance = 0.0;
        foreach (var (k, block) in cells.Blocks.Index())
        {
            total += weights[k] * block.PatientPairs;
            variance += weights[k] * weights[k] * Variance(block, Ties(block.Treated) + Ties(block.Control));
        }
        var rank = total / 2 - 0.5 - Tails.Z95 * Math.Sqrt(variance);
        return cells.Blocks.Length == 1 ? Math.Ceiling(rank) : rank;
    }

    /// <summary>
    /// The 2.5% point, from the coefficients of the generating function Π (1 − q^(n+i)) / (1 − q^i) over i = 1…m.
    /// </summary>
    private static long ExactIntervalRank((int, int) sizes)
    {
        var (m, n) = sizes;
        var ways = new Int128[m * n / 2 + 1];
        ways[0] = 1;
        Int128 total = 1;
        for (var i = 1; i <= m; i++)
        {
            for (var count = ways.Length - 1; count >= n + i; count--)
                ways[count] -= ways[count - n - i];
            for (var count = i; count < ways.Length; count++)
                ways[count] += ways[count - i];
            total = total * (n + i) / i;
        }
        var rank = 0;
        var atMost = ways[0];
        while (40 * atMost < total)
        {
            rank++;
            atMost += ways[rank];
        }
        return rank;
    }

    private static double Ties(Cell cell)
    {
        var ties = 0.0;
        foreach (var count in cell.Counts)
            ties += (count - 1.0) * count * (count + 1.0);
        return ties;
    }

    private static double Variance(BlockCells block, double ties)
    {
        var patients = (double)block.Treated.Patients + block.Control.Patients;
        return block.PatientPairs / 12.0 * (patients + 1 - ties / (patients * (patients - 1)));
    }
}
