using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>
/// The vector U and its covariance V, from the strata's sign sums. Dai and Stern, "A U-statistic-based test of
/// treatment effect heterogeneity", section 3.2.
/// </summary>
internal sealed class PairStatistics
{
    public PairStatistics(Stratum[] strata)
    {
        Strata = strata.Length;
        Pairs = new PairU[Strata * (Strata - 1) / 2];
        Terms = new double[Strata][];
        Information = new StratumInformation[Strata];
        for (var s = 0; s < Strata; s++)
        {
            var stratum = strata[s];
            Terms[s] = new double[(Strata - 1) * (Strata - 1)];
            var treated = AddTerm(strata, s, Arm.Treated);
            var control = AddTerm(strata, s, Arm.Control);
            Information[s] = new(
                stratum.Index,
                stratum.Patients(Arm.Treated),
                stratum.Patients(Arm.Control),
                treated,
                control
            )
            {
                TreatedRemovals = stratum.Removals(Arm.Treated),
                ControlRemovals = stratum.Removals(Arm.Control),
            };
            for (var first = 0; first < s; first++)
                Pairs[PairIndex(s, first)] = Compare(strata, first, s);
        }
    }

    public int Strata { get; }

    /// <summary>In the order (0,1), (0,2), …, (1,2), ….</summary>
    public PairU[] Pairs { get; }

    /// <summary>
    /// Each stratum's share of V, from both its cells: a square matrix over the pairs that the stratum is in. V is
    /// their sum.
    /// </summary>
    public double[][] Terms { get; }

    public StratumInformation[] Information { get; }

    /// <summary>The position in <see cref="Pairs"/> of a row of a stratum's term.</summary>
    public int PairIndex(int stratum, int row)
    {
        var other = row < stratum ? row : row + 1;
        var first = Math.Min(stratum, other);
        var second = Math.Max(stratum, other);
        return first * (2 * Strata - first - 1) / 2 + second - first - 1;
    }

    public double Variance(PairU pair) =>
        Terms[pair.First][(pair.Second - 1) * Strata] + Terms[pair.Second][pair.First * Strata];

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
                    matrix[i * Pairs.Length + j] += Terms[s][row * (Strata - 1) + column] * (slopes[i] * slopes[j]);
                }
            }
        }
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PairU Compare(Stratum[] strata, int first, int second)
    {
        var p = strata[first];
        var q = strata[second];
        Int128 signSum = 0;
        foreach (var slot in q.Order(Arm.Treated))
            signSum += Math.BigMul(q.SignSums[first][slot], q.Slots[slot].Count);
        var quadruples = Math.BigMul(p.PatientPairs, q.PatientPairs);
        var smallerTail = Fraction.OfSigns(-Int128.Abs(signSum), quadruples).Value;
        var probit = smallerTail == 0 ? 0 : -Int128.Sign(signSum) * Normal.InvCDF(0, 1, smallerTail);
        var smallestCell = Math.Min(
            Math.Min(p.Patients(Arm.Treated), p.Patients(Arm.Control)),
            Math.Min(q.Patients(Arm.Treated), q.Patients(Arm.Control))
        );
        var excess = (double)signSum / (double)(2 * quadruples);
        return new PairU(
            first,
            second,
            Fraction.OfSigns(signSum, quadruples).Value,
            excess,
            probit,
            smallerTail == 0,
            smallestCell
        );
    }

    /// <summary>
    /// Adds (sample covariance of a cell's projections) / n to its stratum's term, and returns the trace of that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddTerm(Stratum[] strata, int s, Arm arm)
    {
        var stratum = strata[s];
        var cell = strata[s].Cell(arm);
        var size = Strata - 1;
        var deviations = new double[size][];
        for (var row = 0; row < size; row++)
        {
            var other = row < s ? row : row + 1;
            var unit = (other < s ? 0.5 : -0.5) / (stratum.Partners(arm) * strata[other].PatientPairs);
            deviations[row] = Deviations(stratum, arm, stratum.SignSums[other], unit);
        }

        var trace = 0.0;
        var counts = cell.Counts;
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var x = deviations[row];
                var y = deviations[column];
                var sum = 0.0;
                for (var i = 0; i < counts.Length; i++)
                    sum += counts[i] * x[i] * y[i];
                sum /= cell.Patients * (cell.Patients - 1.0);
                Terms[s][row * size + column] += sum;
                Terms[s][column * size + row] = Terms[s][row * size + column];
                trace += row == column ? sum : 0;
            }
        }
        return trace;
    }

    /// <summary>
    /// h − U for each distinct outcome. Subtracting an integer first makes a constant h give exactly zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Deviations(Stratum stratum, Arm arm, long[] signSums, double unit)
    {
        var cell = stratum.Cell(arm);
        var origin = signSums[stratum.Find(arm, cell.Values[cell.Values.Length / 2])!.Value];
        var deviations = new double[cell.Values.Length];
        var next = 0;
        var total = 0.0;
        var slots = stratum.Slots;
        foreach (var slot in stratum.Order(arm))
        {
            if (slots[slot].Count > 0)
                total += slots[slot].Count * (deviations[next++] = (signSums[slot] - origin) * unit);
        }
        var mean = total / cell.Patients;
        foreach (ref var deviation in deviations.AsSpan())
            deviation -= mean;
        return deviations;
    }
}
