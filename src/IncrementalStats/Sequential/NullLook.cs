using MathNet.Numerics.LinearAlgebra;

namespace IncrementalStats;

/// <summary>
/// The Gaussian model of one look under equal effects. Its statistic is the sum of squared deviations of the strata's
/// effects from their mean. The variances are scaled to sum to 1, which changes no level.
/// </summary>
internal sealed class NullLook
{
    /// <summary>A cell with no variance is given a trace of one, so that every stratum has a direction.</summary>
    private const double SmallestShare = 1e-8;

    public NullLook(IReadOnlyList<StratumInformation> strata)
    {
        // Separation can leave no variance at all; then all patients are taken to vary alike.
        var total = strata.Sum(stratum => stratum.TreatedVariance + stratum.ControlVariance);
        var evenTotal = strata.Sum(stratum => 1.0 / stratum.Treated + 1.0 / stratum.Control);
        Strata =
        [
            .. strata
                .OrderBy(stratum => stratum.Stratum)
                .Select(stratum => new NullStratum(
                    stratum.Stratum,
                    Cell(stratum.Treated, stratum.TreatedRemovals, stratum.TreatedVariance),
                    Cell(stratum.Control, stratum.ControlRemovals, stratum.ControlVariance)
                )),
        ];

        NullCell Cell(int patients, long removals, double variance) =>
            new(
                patients,
                removals,
                Math.Sqrt(Math.Max(SmallestShare, total > 0 ? variance / total : 1 / (patients * evenTotal)))
            );
    }

    public NullStratum[] Strata { get; }

    /// <summary>
    /// The statistic as a quadratic form in the strata's standardised effects. Weights ascend, and axis i is column i.
    /// The first weight is 0: that axis moves all effects together.
    /// </summary>
    public (double[] Weights, Matrix<double> Axes) PrincipalAxes()
    {
        var deviations = Array.ConvertAll(Strata, stratum => stratum.Deviation);
        var form = Matrix<double>.Build.Dense(Strata.Length, Strata.Length, (i, j) =>
            deviations[i] * deviations[j] * ((i == j ? 1 : 0) - 1.0 / Strata.Length)
        );
        var eigen = form.Evd(Symmetricity.Symmetric);
        return ([0, .. eigen.EigenValues.Skip(1).Select(value => value.Real)], eigen.EigenVectors);
    }
}
