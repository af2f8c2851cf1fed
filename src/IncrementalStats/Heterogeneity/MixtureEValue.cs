using MathNet.Numerics.LinearAlgebra;

namespace IncrementalStats;

/// <summary>
/// A normal-mixture e-value. Each stratum scores the mean of its probits against all strata. For orthonormal contrasts
/// r of the scores, with covariance W, the e-value is N(r; 0, W + φ²I) / N(r; 0, W). The mixture is that of Robbins
/// (1970), "Statistical methods related to the law of the iterated logarithm", Annals of Mathematical Statistics 41,
/// 1397-1409.
/// </summary>
internal static class MixtureEValue
{
    public static void CheckEffectSize(double effectSize)
    {
        if (!(effectSize is > 0 and <= 1e100))
            throw new ArgumentOutOfRangeException(nameof(effectSize), "The effect size must be a positive number.");
    }

    /// <summary>For independent estimates, the same ratio of densities has a closed form.</summary>
    /// <param name="estimates">One for each stratum.</param>
    /// <param name="variances">Their variances.</param>
    /// <param name="spread">φ.</param>
    public static double Log(double[] estimates, double[] variances, double spread)
    {
        var widened = Array.ConvertAll(variances, variance => variance + spread * spread);
        return LogDensityOfContrasts(estimates, widened) - LogDensityOfContrasts(estimates, variances);
    }

    public static double Log(PairStatistics statistics, double effectSize)
    {
        var strata = statistics.Strata;
        var scores = new double[strata];
        foreach (var pair in statistics.Pairs)
        {
            scores[pair.Second] += pair.Probit / strata;
            scores[pair.First] -= pair.Probit / strata;
        }

        // The scores sum to zero, so the eigenvectors that have any variance are orthonormal contrasts, and independent
        // ones.
        var eigen = ScoreCovariance(statistics).Evd(Symmetricity.Symmetric);
        var log = 0.0;
        var prior = effectSize * effectSize;
        for (var i = 0; i < strata; i++)
        {
            var variance = eigen.EigenValues[i].Real;
            if (variance <= 1e-12 * eigen.EigenValues[strata - 1].Real)
                continue;
            var contrast = Enumerable.Range(0, strata).Sum(s => eigen.EigenVectors[s, i] * scores[s]);
            log +=
                0.5 * (contrast * contrast / variance * (prior / (variance + prior)) - Math.Log(1 + prior / variance));
        }
        return log;
    }

    /// <summary>Up to a constant. The determinant of the contrasts' covariance is Π v × Σ (1 / v) / S.</summary>
    private static double LogDensityOfContrasts(double[] estimates, double[] variances)
    {
        var precision = variances.Sum(variance => 1 / variance);
        var mean = estimates.Select((estimate, s) => estimate / variances[s]).Sum() / precision;
        var squares = estimates.Select((estimate, s) => (estimate - mean) * (estimate - mean) / variances[s]).Sum();
        return -0.5 * (squares + variances.Sum(Math.Log) + Math.Log(precision));
    }

    private static Matrix<double> ScoreCovariance(PairStatistics statistics)
    {
        var strata = statistics.Strata;
        var slopes = Array.ConvertAll(statistics.Pairs, pair => pair.ProbitSlope / strata);
        var covariance = new double[strata, strata];
        for (var s = 0; s < strata; s++)
        {
            for (var row = 0; row < strata - 1; row++)
            {
                for (var column = 0; column < strata - 1; column++)
                {
                    var i = statistics.PairIndex(s, row);
                    var j = statistics.PairIndex(s, column);
                    var a = statistics.Pairs[i];
                    var b = statistics.Pairs[j];
                    var term = statistics.Terms[s][row, column] * (slopes[i] * slopes[j]);
                    covariance[a.Second, b.Second] += term;
                    covariance[a.First, b.First] += term;
                    covariance[a.First, b.Second] -= term;
                    covariance[a.Second, b.First] -= term;
                }
            }
        }
        return Matrix<double>.Build.DenseOfArray(covariance);
    }
}
