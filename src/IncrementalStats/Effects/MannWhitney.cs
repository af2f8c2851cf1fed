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

    public static (double Probability, double P) Test(StratumCells cells)
    {
        var signSum =
            cells.PatientPairs - cells.SplitAt<Difference>(0).PatientPairs - cells.SplitAt<Difference>(1).PatientPairs;
        var pooled = Cell.Pool([cells.Treated, cells.Control]);
        var p =
            Math.Abs(signSum) <= 1
                ? 1
                : Tails.TwoSidedNormal((Math.Abs(signSum) - 1) / (2 * StandardDeviation(cells, Ties(pooled))));
        return (Fraction.OfSigns(signSum, cells.PatientPairs).Value, p);
    }

    /// <summary>
    /// The rank, from either end, of the differences that bound a 95% interval for the shift. Below 1 if none do.
    /// </summary>
    public static long IntervalRank(StratumCells cells)
    {
        if (cells.Treated.Patients < ExactBelow && cells.Control.Patients < ExactBelow)
            return ExactRanks.GetOrAdd((cells.Treated.Patients, cells.Control.Patients), ExactIntervalRank);

        // Once one arm is shifted, only the ties within each arm remain.
        var deviation = StandardDeviation(cells, Ties(cells.Treated) + Ties(cells.Control));
        return (long)Math.Ceiling(cells.PatientPairs / 2.0 - 0.5 - Tails.Z95 * deviation);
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

    private static double Ties(Cell cell) => cell.Counts.Sum(count => (count - 1.0) * count * (count + 1.0));

    private static double StandardDeviation(StratumCells cells, double ties)
    {
        var patients = (double)cells.Treated.Patients + cells.Control.Patients;
        return Math.Sqrt(cells.PatientPairs / 12.0 * (patients + 1 - ties / (patients * (patients - 1))));
    }
}
