using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>Treated mean minus control mean: of the scaled outcomes, or of their logarithms.</summary>
internal readonly record struct MeanDifference(Moments Treated, Moments Control)
{
    public double Value => Origin + Offset;

    public double Variance => Treated.VarianceOfMean + Control.VarianceOfMean;

    private long Origin => Treated.Origin - Control.Origin;

    private double Offset => Treated.Offset - Control.Offset;

    public static MeanDifference Of(StratumCells cells, Scale scale) =>
        new(Moments.Of(cells.Treated, scale), Moments.Of(cells.Control, scale));

    public double Minus(MeanDifference other) => Origin - other.Origin + (Offset - other.Offset);

    /// <summary>
    /// The estimate with the interval of Welch (1947), "The generalization of 'Student's' problem when several
    /// different population variances are involved", Biometrika 34, 28-35.
    /// </summary>
    public Estimate Estimate()
    {
        if (Variance == 0)
            return new Estimate(Value, null, null);
        var share = Treated.VarianceOfMean / Variance;
        var freedom = 1 / (share * share / (Treated.Patients - 1) + (1 - share) * (1 - share) / (Control.Patients - 1));
        var margin = StudentQuantile(freedom) * Math.Sqrt(Variance);
        return new Estimate(Value, Value - margin, Value + margin);
    }

    /// <summary>
    /// The 97.5% point. Newton's method climbs to it from the normal one, several times faster than Math.NET's search.
    /// </summary>
    private static double StudentQuantile(double freedom)
    {
        var t = Tails.Z95;
        var step = 1.0;
        for (var i = 0; i < 30 && step > 1e-7; i++)
        {
            step = (0.975 - StudentT.CDF(0, 1, freedom, t)) / StudentT.PDF(0, 1, freedom, t);
            t += step;
        }
        return t;
    }
}
