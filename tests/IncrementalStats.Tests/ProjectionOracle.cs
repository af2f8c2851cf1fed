namespace TrialMonitor.Tests;

/// <summary>U and every h straight from their definitions, sharing no code with the library.</summary>
internal static class ProjectionOracle
{
    /// <summary>
    /// Half-points scored by each patient of four cells: treated and control of the first stratum, then of the second.
    /// </summary>
    public static long[][] FourLoops(long[][] cells, Scale scale)
    {
        var points = Array.ConvertAll(cells, cell => new long[cell.Length]);
        for (var i = 0; i < cells[0].Length; i++)
        for (var j = 0; j < cells[1].Length; j++)
        for (var k = 0; k < cells[2].Length; k++)
        for (var l = 0; l < cells[3].Length; l++)
        {
            var score = 1 + Compare((cells[2][k], cells[3][l]), (cells[0][i], cells[1][j]), scale);
            points[0][i] += score;
            points[1][j] += score;
            points[2][k] += score;
            points[3][l] += score;
        }
        return points;
    }

    /// <summary>The same by sorting every patient pair, for cells too large for four loops.</summary>
    public static long[][] Sorting(long[][] cells, Scale scale)
    {
        var points = Array.ConvertAll(cells, cell => new long[cell.Length]);
        var pairs = (
            from side in new[] { 0, 2 }
            from i in Enumerable.Range(0, cells[side].Length)
            from j in Enumerable.Range(0, cells[side + 1].Length)
            select (Side: side, I: i, J: j, Outcomes: (cells[side][i], cells[side + 1][j]))
        ).ToArray();
        Array.Sort(pairs, (a, b) => Compare(a.Outcomes, b.Outcomes, scale));
        var firstBelow = 0L;
        var secondAbove = (long)cells[2].Length * cells[3].Length;
        for (int start = 0, end = 0; start < pairs.Length; start = end)
        {
            var tiedFirst = 0;
            for (; end < pairs.Length && Compare(pairs[start].Outcomes, pairs[end].Outcomes, scale) == 0; end++)
                tiedFirst += pairs[end].Side == 0 ? 1 : 0;
            var tiedSecond = end - start - tiedFirst;
            secondAbove -= tiedSecond;
            foreach (var (side, i, j, _) in pairs.AsSpan(start..end))
            {
                var score = side == 0 ? 2 * secondAbove + tiedSecond : 2 * firstBelow + tiedFirst;
                points[side][i] += score;
                points[side + 1][j] += score;
            }
            firstBelow += tiedFirst;
        }
        return points;
    }

    public static void AssertAgrees(
        StratifiedSample sample,
        HeterogeneityResult result,
        List<Patient> patients,
        Func<long[][], long[][]> oracle
    )
    {
        foreach (var pair in result.Pairs)
        {
            (int Stratum, Arm Arm)[] keys =
            [
                (pair.First, Arm.Treated),
                (pair.First, Arm.Control),
                (pair.Second, Arm.Treated),
                (pair.Second, Arm.Control),
            ];
            var cells = Array.ConvertAll(keys, key =>
                patients.Where(p => (p.Stratum, p.Arm) == key).Select(p => p.Outcome).ToArray()
            );
            var points = oracle(cells);
            var most = cells.Aggregate(2L, (product, cell) => product * cell.Length);
            Assert.Equal((double)points[0].Sum() / most, pair.U);
            foreach (var (c, (stratum, arm)) in keys.Index())
            {
                Assert.Equal(
                    points[c].Select(scored => new Fraction(scored, most / cells[c].Length)),
                    cells[c]
                        .Select(outcome => sample.Projection(stratum, arm, outcome, c < 2 ? pair.Second : pair.First))
                );
            }
        }
    }

    private static int Compare((long Treated, long Control) a, (long Treated, long Control) b, Scale scale) =>
        scale == Scale.Ratio
            ? ((Int128)a.Treated * b.Control).CompareTo((Int128)b.Treated * a.Control)
            : (a.Treated - a.Control).CompareTo(b.Treated - b.Control);
}
