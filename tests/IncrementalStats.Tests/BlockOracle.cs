namespace TrialMonitor.Tests;

/// <summary>U, every h and the variance of U with blocks, straight from their definitions.</summary>
internal sealed class BlockOracle(List<Patient> patients, Scale scale)
{
    /// <summary>The blocks of a stratum that have both arms, each with its share of the effective size.</summary>
    public List<OracleBlock> Blocks(int stratum)
    {
        var blocks = patients
            .Where(patient => patient.Stratum == stratum)
            .GroupBy(patient => patient.Block)
            .Select(block => new OracleBlock(block.Key, Outcomes(block, Arm.Treated), Outcomes(block, Arm.Control)))
            .Where(block => block.Treated.Length > 0 && block.Control.Length > 0)
            .ToList();
        var total = blocks.Sum(block => block.Size);
        return blocks.ConvertAll(block => block with { Share = block.Size / total });
    }

    public void AssertAgrees(StratifiedSample sample, HeterogeneityResult result)
    {
        foreach (var pair in result.Pairs)
        {
            var variance = 0.0;
            foreach (var (own, other) in new[] { (pair.First, pair.Second), (pair.Second, pair.First) })
            {
                var blocks = Blocks(own);
                var otherBlocks = Blocks(other);
                var h = blocks.ConvertAll(block => Projections(block, otherBlocks, isFirst: own < other));
                foreach (var (k, block) in blocks.Index())
                {
                    AssertClose(
                        h[k][0],
                        block.Treated.Select(x => sample.Projection(own, Arm.Treated, x, block.Name, other))
                    );
                    AssertClose(
                        h[k][1],
                        block.Control.Select(x => sample.Projection(own, Arm.Control, x, block.Name, other))
                    );
                }
                Assert.Equal(blocks.Select((block, k) => block.Share * h[k][0].Average()).Sum(), pair.U, 1e-13);
                variance += Variance(blocks, h);
            }
            Assert.Equal(variance, pair.Se * pair.Se, 1e-14);
        }
    }

    private static long[] Outcomes(IEnumerable<Patient> block, Arm arm) =>
        [.. block.Where(patient => patient.Arm == arm).Select(patient => patient.Outcome)];

    private static void AssertClose(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-13);

    private static double Squares(double[] values)
    {
        var mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean));
    }

    /// <summary>One stratum's part of the variance, from the h of each block and arm.</summary>
    private static double Variance(List<OracleBlock> blocks, List<double[][]> h)
    {
        int[] freedom = [h.Sum(block => block[0].Length - 1), h.Sum(block => block[1].Length - 1)];
        if (freedom.Sum() == 0)
            return Squares([.. h.Select(block => block[0][0])]) / (h.Count * (h.Count - 1));
        var variance = 0.0;
        for (var arm = 0; arm < 2; arm++)
        {
            var lender = freedom[arm] > 0 ? arm : 1 - arm;
            var pooled = h.Sum(block => Squares(block[lender])) / freedom[lender];
            foreach (var (k, block) in blocks.Index())
            {
                var n = h[k][arm].Length;
                variance += block.Share * block.Share / n * (n == 1 ? pooled : Squares(h[k][arm]) / (n - 1));
            }
        }
        return variance;
    }

    /// <summary>The h of a block's treated patients, and of its controls.</summary>
    private double[][] Projections(OracleBlock block, List<OracleBlock> others, bool isFirst)
    {
        double[][] h = [new double[block.Treated.Length], new double[block.Control.Length]];
        foreach (var other in others)
        {
            var points = ProjectionOracle.FourLoops(
                [block.Treated, block.Control, other.Treated, other.Control],
                scale
            );
            for (var arm = 0; arm < 2; arm++)
            {
                var most = 2.0 * h[1 - arm].Length * other.Treated.Length * other.Control.Length;
                for (var i = 0; i < h[arm].Length; i++)
                    h[arm][i] += other.Share * (isFirst ? points[arm][i] : most - points[arm][i]) / most;
            }
        }
        return h;
    }
}
