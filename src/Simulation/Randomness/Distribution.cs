using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>A source of outcomes, with a description for the report of what was assumed.</summary>
internal sealed record Distribution(string Description, Func<RandomStream, double> Draw)
{
    private static readonly double Ln2 = PortableMath.Log(2);

    /// <summary>Set if it lists its values. Odds and risks can then be changed.</summary>
    public Categories? Categories { get; init; }

    /// <summary>The inverse of its cumulative hazard, if it has a plain one. Hazards can then be changed.</summary>
    public Func<double, double>? TimeAtCumulativeHazard { get; init; }

    public static Distribution Constant(double value) =>
        new(Invariant($"always {value:G6}"), _ => value) { Categories = new Categories([(value, 1)]) };

    public static Distribution Normal(double mean, double sd) =>
        new(Invariant($"normal (mean {mean:G6}, sd {sd:G6})"), random => mean + sd * random.Normal());

    public static Distribution LogNormal(double median, double logSd) =>
        new(Invariant($"lognormal (median {median:G6}, log sd {logSd:G6})"), random =>
            median * PortableMath.Exp(logSd * random.Normal())
        );

    public static Distribution Uniform(double low, double high) =>
        new(Invariant($"uniform ({low:G6} to {high:G6})"), random => low + (high - low) * random.Uniform());

    public static Distribution StudentT(double df, double location = 0, double scale = 1) =>
        new(Invariant($"t ({df:G6} df, location {location:G6}, scale {scale:G6})"), random =>
            location + scale * random.Normal() / Math.Sqrt(2 * random.Gamma(df / 2) / df)
        );

    /// <summary>Shape 1 is the exponential; shape k / 2 with scale 2 is chi-square on k degrees of freedom.</summary>
    public static Distribution Gamma(double shape, double scale) =>
        new(Invariant($"gamma (shape {shape:G6}, scale {scale:G6})"), random => scale * random.Gamma(shape));

    public static Distribution Exponential(double median) =>
        OfTimes(Invariant($"exponential (median {median:G6})"), hazard => median * hazard / Ln2);

    /// <summary>The hazard rises with time if the shape is above 1, and falls if it is below.</summary>
    public static Distribution Weibull(double median, double shape) =>
        OfTimes(Invariant($"Weibull (median {median:G6}, shape {shape:G6})"), hazard =>
            median * PortableMath.Exp(PortableMath.Log(hazard / Ln2) / shape)
        );

    public static Distribution Resample(string description, IReadOnlyList<double> values) =>
        new(description, random => values[random.Below(values.Count)])
        {
            Categories = new Categories(values.Select(value => (value, 1.0))),
        };

    public static Distribution Discrete(double[] values, double[] weights)
    {
        var description = InProportion([.. values.Select(value => Invariant($"{value:G6}"))], weights);
        return new Distribution(description, random => values[random.Choose(weights)])
        {
            Categories = new Categories(values.Zip(weights)),
        };
    }

    public static Distribution Even(double[] values) => Discrete(values, [.. values.Select(_ => 1.0)]);

    public static Distribution Mixture(Distribution[] parts, double[] weights) =>
        new(InProportion([.. parts.Select(part => part.Description)], weights), random =>
            parts[random.Choose(weights)].Draw(random)
        );

    public Distribution Logarithm() => new($"log of {Description}", random => PortableMath.Log(Draw(random)));

    private static Distribution OfTimes(string description, Func<double, double> timeAtCumulativeHazard) =>
        new(description, random => timeAtCumulativeHazard(random.Exponential()))
        {
            TimeAtCumulativeHazard = timeAtCumulativeHazard,
        };

    private static string InProportion(string[] parts, double[] weights) =>
        string.Join(
            ", ",
            parts.Zip(weights, (part, weight) => Invariant($"{part} for {100 * weight / weights.Sum():G3}%"))
        );
}
