using MathNet.Numerics.LinearAlgebra;

namespace IncrementalStats;

/// <summary>
/// The model of the paper's statistic: every stratum counts alike, and each cell is a running sum of its patients. The
/// variances are scaled to sum to 1, which changes no level.
/// </summary>
internal sealed class CellSizeLook(IReadOnlyList<StratumInformation> strata) : NullLook(Model(strata))
{
    /// <summary>A cell with no variance is given a trace of one, so that every stratum has a direction.</summary>
    private const double SmallestShare = 1e-8;

    public override (double[] Weights, Matrix<double> Axes) PrincipalAxes()
    {
        var deviations = Array.ConvertAll(Strata, stratum => stratum.Deviation);
        var form = Matrix<double>.Build.Dense(Strata.Length, Strata.Length, (i, j) =>
            deviations[i] * deviations[j] * Centring(i, j)
        );
        var eigen = form.Evd(Symmetricity.Symmetric);
        return ([0, .. eigen.EigenValues.Skip(1).Select(value => value.Real)], eigen.EigenVectors);
    }

    public override INullDistribution Distribution() => new WeightedChiSquare(PrincipalAxes().Weights);

    private static NullStratum[] Model(IReadOnlyList<StratumInformation> strata)
    {
        var total = strata.Sum(stratum => stratum.TreatedVariance + stratum.ControlVariance);
        var evenTotal = strata.Sum(stratum => 1.0 / stratum.Treated + 1.0 / stratum.Control);
        return
        [
            .. strata
                .OrderBy(stratum => stratum.Stratum)
                .Select(stratum => new NullStratum(
                    stratum.Stratum,
                    Cell(stratum.Treated, stratum.TreatedRemovals, stratum.TreatedVariance),
                    Cell(stratum.Control, stratum.ControlRemovals, stratum.ControlVariance),
                    Loading: 1
                )),
        ];

        NullCell Cell(int patients, long removals, double variance)
        {
            // Separation can leave no variance at all; then all patients are taken to vary alike.
            var share = total > 0 ? variance / total : 1 / (patients * evenTotal);
            return new NullCell(patients, patients, removals, Math.Sqrt(Math.Max(SmallestShare, share)));
        }
    }
}
