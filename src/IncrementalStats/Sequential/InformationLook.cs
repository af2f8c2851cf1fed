using MathNet.Numerics.LinearAlgebra;

namespace IncrementalStats;

/// <summary>
/// The model of a statistic Σ I (θ − θ̄)², in which each stratum is one Brownian motion in its information I. A
/// stratum's effect here is θ √I, so the statistic is chi-square.
/// </summary>
internal sealed class InformationLook(NullStratum[] strata) : NullLook(strata)
{
    /// <summary>
    /// Any axes across the common effect would do. Those of a reflection move smoothly with the information, so a
    /// change in its last digit cannot change which paths are drawn.
    /// </summary>
    public override (double[] Weights, Matrix<double> Axes) PrincipalAxes()
    {
        var normal = Array.ConvertAll(Strata, stratum => stratum.Loading / Math.Sqrt(SquaredLoadings));
        normal[0] += 1;
        var axes = Matrix<double>.Build.Dense(Strata.Length, Strata.Length, (i, j) =>
            (i == j ? 1 : 0) - normal[i] * normal[j] / normal[0]
        );
        return ([0, .. Enumerable.Repeat(1.0, Strata.Length - 1)], axes);
    }

    public override INullDistribution Distribution() => new ChiSquare(Strata.Length - 1);
}
