using MathNet.Numerics;

namespace IncrementalStats;

/// <summary>Upper tails. None is ever 0, so a p-value has a logarithm and cannot pass a level of 0.</summary>
internal static class Tails
{
    public const double Smallest = 1e-300;

    /// <summary>The normal quantile for a two-sided 95% interval.</summary>
    public const double Z95 = 1.959963984540054;

    public static double Clamp(double p) => Math.Clamp(p, Smallest, 1);

    public static double FromLog(double logP) => Clamp(Math.Exp(logP));

    public static double TwoSidedNormal(double z) => Clamp(SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2));

    public static double ChiSquare(int freedom, double x) =>
        x <= 0 ? 1 : Clamp(SpecialFunctions.GammaUpperRegularized(freedom / 2.0, x / 2));

    public static double F(double numeratorFreedom, double denominatorFreedom, double f)
    {
        var x = denominatorFreedom / (denominatorFreedom + numeratorFreedom * f);
        return Clamp(SpecialFunctions.BetaRegularized(denominatorFreedom / 2, numeratorFreedom / 2, x));
    }
}
