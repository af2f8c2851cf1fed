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
        var fromFirst = Array.ConvertAll(effects, effect =>
            (Value: effect.Minus(effects[0]), Weight: 1 / effect.Variance)
        );
        var common = fromFirst.Sum(effect => effect.Value * effect.Weight) / fromFirst.Sum(effect => effect.Weight);
        var h = fromFirst.Sum(effect => (effect.Value - common) * (effect.Value - common) * effect.Weight);
        return new ChiSquareTest(h, Tails.ChiSquare(effects.Length - 1, h));
    }

    public static QualitativeInteraction? Qualitative(MeanDifference[] effects)
    {
        if (effects.Length < 2 || effects.Any(effect => effect.Variance == 0))
            return null;
        var q = Math.Min(Evidence(sign: 1), Evidence(sign: -1));
        var others = effects.Length - 1;
        var p =
            q == 0
                ? 1
                : Enumerable
                    .Range(1, others)
                    .Sum(freedom => Binomial.PMF(0.5, others, freedom) * Tails.ChiSquare(freedom, q));
        return new QualitativeInteraction(q, p);

        double Evidence(int sign) =>
            effects
                .Where(effect => Math.Sign(effect.Value) == sign)
                .Sum(effect => effect.Value * effect.Value / effect.Variance);
    }
}
