using MathNet.Numerics.Distributions;

namespace IncrementalStats;

/// <summary>
/// Treated mean minus control mean: of the scaled outcomes, or of their logarithms. Blocks count by their shares.
/// </summary>
/// <param name="Origin">The integer part, kept apart so that 18-digit outcomes lose nothing.</param>
/// <param name="Offset">The rest.</param>
/// <param name="Variance">The variance of the estimate.</param>
/// <param name="Freedom">Satterthwaite's degrees of freedom for that variance, if it is positive.</param>
internal sealed record MeanDifference(long Origin, double Offset, double Variance, double Freedom)
{
    public double Value => Origin + Offset;

    public static MeanDifference Of(StratumCells cells, Scale scale)
    {
        var treated = Array.ConvertAll(cells.Blocks, block => Moments.Of(block.Treated, scale));
        var control = Array.ConvertAll(cells.Blocks, block => Moments.Of(block.Control, scale));
        if (cells.Blocks.Length == 1)
            return OfOneBlock(treated[0], control[0]);

        var origin = treated[0].Origin - control[0].Origin;
        var offsets = treated.Zip(control, (t, c) => t.Origin - c.Origin - origin + (t.Offset - c.Offset)).ToArray();
        var offset = offsets[0] + offsets.Select((value, k) => cells.Shares[k] * (value - offsets[0])).Sum();
        if (cells.Blocks.All(block => block.Patients == 2))
        {
            var squares = offsets.Sum(value => (value - offset) * (value - offset));
            return new MeanDifference(
                origin,
                offset,
                squares / (offsets.Length * (offsets.Length - 1.0)),
                offsets.Length - 1
            );
        }

        var parts = VarianceParts(treated, control, cells.Shares)
            .Concat(VarianceParts(control, treated, cells.Shares))
            .ToArray();
        var variance = parts.Sum(part => part.Variance);
        var freedom = 1 / parts.Sum(part => Math.Pow(part.Variance / variance, 2) / part.Freedom);
        return new MeanDifference(origin, offset, variance, freedom);
    }

    public double Minus(MeanDifference other) => Origin - other.Origin + (Offset - other.Offset);

    /// <summary>
    /// The estimate with the interval of Welch (1947), "The generalization of 'Student's' problem when several
    /// different population variances are involved", Biometrika 34, 28-35.
    /// </summary>
    public Estimate Estimate()
    {
        if (Variance == 0)
            return new Estimate(Value, null, null);
        var margin = StudentQuantile(Freedom) * Math.Sqrt(Variance);
        return new Estimate(Value, Value - margin, Value + margin);
    }

    private static MeanDifference OfOneBlock(Moments treated, Moments control)
    {
        var variance = treated.VarianceOfMean + control.VarianceOfMean;
        var share = treated.VarianceOfMean / variance;
        var freedom = 1 / (share * share / (treated.Patients - 1) + (1 - share) * (1 - share) / (control.Patients - 1));
        return new MeanDifference(treated.Origin - control.Origin, treated.Offset - control.Offset, variance, freedom);
    }

    /// <summary>
    /// What an arm's cells add to the variance. Those of one patient borrow as in <see cref="CovarianceTerm"/>.
    /// </summary>
    private static IEnumerable<(double Variance, int Freedom)> VarianceParts(
        Moments[] arm,
        Moments[] otherArm,
        double[] shares
    )
    {
        var singleWeight = 0.0;
        for (var k = 0; k < arm.Length; k++)
        {
            if (arm[k].Patients == 1)
                singleWeight += shares[k] * shares[k];
            else
                yield return (shares[k] * shares[k] * arm[k].VarianceOfMean, arm[k].Patients - 1);
        }
        var lender = arm.Any(cell => cell.Patients > 1) ? arm : otherArm;
        var freedom = lender.Sum(cell => cell.Patients - 1);
        yield return (singleWeight * lender.Sum(cell => cell.Variance * (cell.Patients - 1)) / freedom, freedom);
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
