using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>
/// A cell's mean and variance. The mean is kept as an integer plus a remainder, so that 18-digit outcomes lose nothing.
/// </summary>
internal readonly record struct Moments(long Origin, double Offset, double Variance, int Patients)
{
    public double VarianceOfMean => Variance / Patients;

    /// <summary>On the ratio scale, the moments of the logarithms.</summary>
    public static Moments Of(Cell cell, Scale scale)
    {
        var (values, counts) = (cell.Values, cell.Counts);
        var origin = values[values.Length / 2];
        var (offsets, mean, squares) = (new double[values.Length], 0.0, 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            offsets[i] = scale == Scale.Ratio ? Math.Log((double)values[i] / origin) : values[i] - origin;
            mean += counts[i] * offsets[i];
        }
        mean /= cell.Patients;
        for (var i = 0; i < values.Length; i++)
            squares += counts[i] * (offsets[i] - mean) * (offsets[i] - mean);
        var variance = squares / (cell.Patients - 1);
        return scale == Scale.Ratio
            ? new(0, Math.Log(origin) + mean, variance, cell.Patients)
            : new(origin, mean, variance, cell.Patients);
    }
}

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

    /// <summary>The estimate with Welch's interval.</summary>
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
        for (var (i, step) = (0, 1.0); i < 30 && step > 1e-7; i++)
            t += step = (0.975 - StudentT.CDF(0, 1, freedom, t)) / StudentT.PDF(0, 1, freedom, t);
        return t;
    }
}
