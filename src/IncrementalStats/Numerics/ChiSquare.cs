using MathNet.Numerics.RootFinding;

namespace IncrementalStats;

/// <summary>
/// The chi-square distribution, by its upper tail. Math.NET's quantile takes 1 − p, which loses a small p.
/// </summary>
internal sealed class ChiSquare(int freedom) : INullDistribution
{
    public double Tail(double x) => Tails.ChiSquare(freedom, x);

    public double Quantile(double p)
    {
        // The upper end is the bound that WeightedChiSquare uses.
        var log = -Math.Log(Math.Max(p, 10 * Tails.Smallest));
        var beyond = freedom + 2 * Math.Sqrt(log * freedom) + 2 * log;
        var root = Brent.FindRoot(x => Math.Log(Tail(x)) + log, 0, beyond, accuracy: 1e-9, maxIterations: 200);
        return Math.Max(root, 1e-12);
    }

    public double Tilt(double x) => Math.Max(0, (1 - freedom / x) / 2);
}
