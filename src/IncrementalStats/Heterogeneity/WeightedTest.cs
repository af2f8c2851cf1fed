namespace IncrementalStats;

/// <summary>
/// Compares each stratum with the whole trial, weighting the strata by their effective sizes. The statistic is Wald's,
/// with the correction of Welch (1951), "On the comparison of several mean values: an alternative approach",
/// Biometrika 38, 330-336.
/// </summary>
internal static class WeightedTest
{
    public static double P(PairStatistics statistics)
    {
        var strata = statistics.Strata;
        var total = statistics.Cells.Sum(cells => cells.EffectiveSize);
        var weights = Array.ConvertAll(statistics.Cells, cells => cells.EffectiveSize / total);
        var scores = new double[strata];
        foreach (var pair in statistics.Pairs)
        {
            scores[pair.Second] += weights[pair.First] * pair.Probit;
            scores[pair.First] -= weights[pair.Second] * pair.Probit;
        }

        // The weighted scores sum to zero, so any one can be dropped. The heaviest loses least to rounding.
        var heaviest = 0;
        for (var s = 1; s < strata; s++)
            heaviest = weights[s] > weights[heaviest] ? s : heaviest;
        var wald = SquaredDistance(scores, ScoreCovariance(statistics, weights), dropped: heaviest);

        var lambda = 0.0;
        for (var s = 0; s < strata; s++)
            lambda += (1 - weights[s]) * (1 - weights[s]) / Freedom(statistics.Cells[s]);
        var squareLessOne = (double)strata * strata - 1;
        var f = wald / (strata - 1) / (1 + 2 * lambda * (strata - 2) / squareLessOne);
        return Tails.F(strata - 1, squareLessOne / (3 * lambda), f);
    }

    /// <summary>
    /// The degrees of freedom of a stratum's variance, from its counts alone. Satterthwaite (1946), "An approximate
    /// distribution of estimates of variance components", Biometrics Bulletin 2, 110-114.
    /// </summary>
    private static double Freedom(StratumCells cells)
    {
        var sum = 0.0;
        var squares = 0.0;
        foreach (var block in cells.Blocks)
        {
            foreach (var patients in (int[])[block.Treated.Patients, block.Control.Patients])
            {
                var part = block.EffectiveSize * block.EffectiveSize / patients;
                sum += part;
                squares += part * part / Math.Max(1, patients - 1);
            }
        }
        return sum * sum / squares;
    }

    /// <summary>
    /// By the delta method. When stratum s rises against another by z, its own score gains the other's weight times z,
    /// and the other's score loses the weight of s times z.
    /// </summary>
    private static double[][] ScoreCovariance(PairStatistics statistics, double[] weights)
    {
        var covariance = Array.ConvertAll(weights, _ => new double[weights.Length]);
        var pairSlopes = Array.ConvertAll(statistics.Pairs, pair => pair.ProbitSlope);
        var slopes = new double[weights.Length - 1];
        for (var s = 0; s < weights.Length; s++)
        {
            for (var row = 0; row < slopes.Length; row++)
                slopes[row] = (row < s ? 1 : -1) * pairSlopes[statistics.PairIndex(s, row)];
            for (var row = 0; row < slopes.Length; row++)
            {
                var p = CovarianceTerm.OtherStratum(s, row);
                var withOwnScore = 0.0;
                for (var column = 0; column < slopes.Length; column++)
                {
                    var q = CovarianceTerm.OtherStratum(s, column);
                    var entry = statistics.Terms[s][row, column] * slopes[row] * slopes[column];
                    covariance[p][q] += weights[s] * weights[s] * entry;
                    withOwnScore += weights[q] * entry;
                }
                covariance[s][s] += weights[p] * withOwnScore;
                covariance[s][p] -= weights[s] * withOwnScore;
                covariance[p][s] -= weights[s] * withOwnScore;
            }
        }
        return covariance;
    }

    /// <summary>
    /// r′ W⁻¹ r, by regressing the later scores on each in turn; both arguments are overwritten. A score that the
    /// earlier ones determine adds nothing, as when two strata have the same constant difference.
    /// </summary>
    private static double SquaredDistance(double[] scores, double[][] covariance, int dropped)
    {
        var variances = new double[scores.Length];
        for (var s = 0; s < scores.Length; s++)
            variances[s] = covariance[s][s];
        var negligible = 1e-20 * variances.Max();
        var distance = 0.0;
        for (var s = 0; s < scores.Length; s++)
        {
            var variance = covariance[s][s];
            if (s == dropped || variance <= 1e-10 * variances[s] || variances[s] <= negligible)
                continue;
            distance += scores[s] * scores[s] / variance;
            for (var later = s + 1; later < scores.Length; later++)
            {
                var slope = covariance[later][s] / variance;
                scores[later] -= slope * scores[s];
                Vectors.AddScaled(covariance[later], -slope, covariance[s]);
            }
        }
        return distance;
    }
}
