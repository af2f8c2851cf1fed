using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>U for one pair of strata.</summary>
/// <param name="First">The lower position among the tested strata.</param>
/// <param name="Second">The higher position.</param>
/// <param name="U">The chance that a difference in the first is below one in the second, ties counting half.</param>
/// <param name="Excess">U − ½, without the rounding error of that subtraction.</param>
/// <param name="Probit">Φ⁻¹(U), or 0 if the pair is separated.</param>
/// <param name="Separated">Whether U is exactly 0 or 1, or differs from ½ and has no variance.</param>
/// <param name="IndependentDifferences">Without blocks, the fewest patients in any of the pair's four cells.</param>
internal sealed record PairU(
    int First,
    int Second,
    double U,
    double Excess,
    double Probit,
    bool Separated,
    double IndependentDifferences
)
{
    /// <summary>The derivative of <see cref="Probit"/> in U, for the delta method.</summary>
    public double ProbitSlope => 1 / Normal.PDF(0, 1, Probit);

    /// <summary>
    /// The logarithm of a two-sided bound on the chance of so extreme a U. Hoeffding (1963), "Probability inequalities
    /// for sums of bounded random variables", Journal of the American Statistical Association 58, 13-30, section 5.
    /// </summary>
    public double LogHoeffdingBound => Math.Log(2) - 2.0 * IndependentDifferences * Excess * Excess;
}
