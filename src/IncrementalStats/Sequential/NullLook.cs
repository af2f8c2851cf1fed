using MathNet.Numerics.LinearAlgebra;

namespace IncrementalStats;

/// <summary>
/// The Gaussian model of one look under equal effects. Its statistic is the sum of the squares of the strata's effects,
/// after the common effect is fitted and removed.
/// </summary>
/// <param name="strata">Ascending by index.</param>
internal abstract class NullLook(NullStratum[] strata)
{
    public NullStratum[] Strata => strata;

    public double SquaredLoadings { get; } = strata.Sum(stratum => stratum.Loading * stratum.Loading);

    /// <summary>
    /// The statistic as a quadratic form in the strata's standardised effects. Weights ascend, and axis i is column i.
    /// The first weight is 0: that axis moves the common effect.
    /// </summary>
    public abstract (double[] Weights, Matrix<double> Axes) PrincipalAxes();

    /// <summary>The distribution of the statistic.</summary>
    public abstract INullDistribution Distribution();

    /// <summary>The correlation of this look's statistic with a later look's.</summary>
    public double CorrelationWith(NullLook later) =>
        CovarianceWith(later) / Math.Sqrt(CovarianceWith(this) * later.CovarianceWith(later));

    /// <summary>An entry of the matrix that removes the common effect.</summary>
    protected double Centring(int row, int column) =>
        (row == column ? 1 : 0) - strata[row].Loading * strata[column].Loading / SquaredLoadings;

    /// <summary>Half the covariance of two quadratic forms in normal variables: the trace of A K B K.</summary>
    private double CovarianceWith(NullLook later)
    {
        var shared = new List<(int Own, int Later, double Covariance)>();
        for (int i = 0, j = 0; i < strata.Length; i++)
        {
            while (j < later.Strata.Length - 1 && later.Strata[j].Index < strata[i].Index)
                j++;
            if (later.Strata[j].Index == strata[i].Index)
                shared.Add((i, j, strata[i].CovarianceWith(later.Strata[j])));
        }
        var trace = 0.0;
        foreach (var a in shared)
        {
            foreach (var b in shared)
                trace += Centring(a.Own, b.Own) * later.Centring(a.Later, b.Later) * a.Covariance * b.Covariance;
        }
        return trace;
    }
}
