namespace IncrementalStats;

/// <summary>
/// A cell's mean and variance. The mean is kept as an integer plus a remainder, so that 18-digit outcomes lose nothing.
/// </summary>
internal sealed record Moments(long Origin, double Offset, double Variance, int Patients)
{
    public double VarianceOfMean => Variance / Patients;

    /// <summary>On the ratio scale, the moments of the logarithms.</summary>
    public static Moments Of(Cell cell, Scale scale) => scale == Scale.Ratio ? Compute(cell, scale) : cell.PlainMoments;

    public static Moments Compute(Cell cell, Scale scale)
    {
        var values = cell.Values;
        var counts = cell.Counts;
        var origin = values[values.Length / 2];
        var offsets = new double[values.Length];
        var mean = 0.0;
        var squares = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            offsets[i] = scale == Scale.Ratio ? Math.Log((double)values[i] / origin) : values[i] - origin;
            mean += counts[i] * offsets[i];
        }
        mean /= cell.Patients;
        for (var i = 0; i < values.Length; i++)
            squares += counts[i] * (offsets[i] - mean) * (offsets[i] - mean);
        var variance = squares / Math.Max(1, cell.Patients - 1);
        return scale == Scale.Ratio
            ? new(0, Math.Log(origin) + mean, variance, cell.Patients)
            : new(origin, mean, variance, cell.Patients);
    }
}
