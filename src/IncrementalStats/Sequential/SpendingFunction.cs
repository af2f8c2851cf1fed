using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>
/// How much of a trial's false-alarm rate may have been used by each point in the trial. Lan and DeMets (1983),
/// "Discrete sequential boundaries for clinical trials", Biometrika 70, 659-663.
/// </summary>
public sealed class SpendingFunction
{
    private readonly Func<double, double, double> _spent;

    private SpendingFunction(Func<double, double, double> spent) => _spent = spent;

    /// <summary>
    /// 4 (1 − Φ(z / √t)) with z = Φ⁻¹(1 − α/4), as in rpact's two-sided design. It saves most of α for the end.
    /// </summary>
    public static SpendingFunction OBrienFleming { get; } =
        new((alpha, t) => 2 * SpecialFunctions.Erfc(-Normal.InvCDF(0, 1, alpha / 4) / Math.Sqrt(2 * t)));

    /// <summary>α ln(1 + (e − 1) t), which gives evenly spaced looks about the same level.</summary>
    public static SpendingFunction Pocock { get; } = new((alpha, t) => alpha * Math.Log(1 + (Math.E - 1) * t));

    /// <summary>
    /// α t^γ, for a positive γ. The larger γ is, the more is saved for the end. Kim and DeMets (1987), "Design and
    /// analysis of group sequential tests based on the type I error spending rate function", Biometrika 74, 149-154.
    /// </summary>
    public static SpendingFunction Power(double gamma) =>
        double.IsFinite(gamma) && gamma > 0
            ? new((alpha, t) => alpha * Math.Pow(t, gamma))
            : throw new ArgumentOutOfRangeException(nameof(gamma), "Gamma must be a positive number.");

    /// <summary>
    /// α (1 − e^(−γt)) / (1 − e^(−γ)). A γ of −4 resembles O'Brien-Fleming, 0 is linear, and 1 resembles Pocock. Hwang,
    /// Shih and De Cani (1990), "Group sequential designs using a family of type I error probability spending
    /// functions", Statistics in Medicine 9, 1439-1445.
    /// </summary>
    public static SpendingFunction HwangShihDecani(double gamma)
    {
        if (!double.IsFinite(gamma))
            throw new ArgumentOutOfRangeException(nameof(gamma), "Gamma must be a number.");
        if (Math.Abs(gamma) < 1e-8)
            return Power(1);

        // Written with negative exponents only, so that no gamma overflows.
        var rate = -Math.Abs(gamma);
        return new(
            (alpha, t) =>
                alpha * Math.Exp(Math.Min(gamma, 0) * (1 - t)) * (1 - Math.Exp(rate * t)) / (1 - Math.Exp(rate))
        );
    }

    /// <summary>The cumulative alpha that may be spent.</summary>
    /// <param name="alpha">The false-alarm rate of the whole trial, from 0 to 1.</param>
    /// <param name="fraction">The share of the planned information that is in. Above 1 it counts as 1.</param>
    public double Spent(double alpha, double fraction)
    {
        if (!(alpha is >= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(alpha), "Alpha must be from 0 to 1.");
        if (!(fraction >= 0))
            throw new ArgumentOutOfRangeException(nameof(fraction), "The fraction cannot be negative.");
        if (fraction == 0 || alpha == 0)
            return 0;
        return fraction >= 1 ? alpha : Math.Min(alpha, _spent(alpha, fraction));
    }
}
