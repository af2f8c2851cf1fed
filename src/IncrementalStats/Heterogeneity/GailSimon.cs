using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>
/// The two likelihood ratio tests of Gail and Simon (1985), "Testing for qualitative interactions between treatment
/// effects and patient subsets", Biometrics 41, 361-372. Variances are not pooled.
/// </summary>
internal static class GailSimon
{
    public static ChiSquareTest? Heterogeneity(MeanDifference[] effects)
    {
        if (effects.Any(effect => effect.Variance == 0))
            return null;
        var precision = effects.Sum(effect => 1 / effect.Variance);
        var common = effects.Sum(effect => effect.Minus(effects[0]) * (1 / effect.Variance)) / precision;
        var h = 0.0;
        foreach (var effect in effects)
        {
            var deviation = effect.Minus(effects[0]) - common;
            h += deviation * deviation * (1 / effect.Variance);
        }
        return new ChiSquareTest(h, Tails.ChiSquare(effects.Length - 1, h));
    }

    public static QualitativeInteraction? Qualitative(MeanDifference[] effects) =>
        Qualitative(
            Array.ConvertAll(effects, effect => effect.Value),
            Array.ConvertAll(effects, effect => effect.Variance)
        );

    /// <param name="effects">
    /// For each stratum, any statistic that is normal about 0 when the treatment has no effect.
    /// </param>
    /// <param name="variances">Their variances.</param>
    public static QualitativeInteraction? Qualitative(double[] effects, double[] variances)
    {
        if (effects.Length < 2 || Array.Exists(variances, variance => variance == 0))
            return null;
        var positive = 0.0;
        var negative = 0.0;
        for (var s = 0; s < effects.Length; s++)
        {
            var evidence = effects[s] * effects[s] / variances[s];
            if (effects[s] > 0)
                positive += evidence;
            else
                negative += evidence;
        }
        var q = Math.Min(positive, negative);
        if (q == 0)
            return new QualitativeInteraction(0, 1);
        var others = effects.Length - 1;
        var p = 0.0;
        for (var freedom = 1; freedom <= others; freedom++)
            p += Binomial.PMF(0.5, others, freedom) * Tails.ChiSquare(freedom, q);
        return new QualitativeInteraction(q, p);
    }
}
