using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace IncrementalStats;

/// <summary>
/// The chance that a null path crossed at no earlier look, given its radius r at this one. At the look before, the path
/// lay normally about ρ r along its present direction, with spread σ = √(1 − ρ²). Each other direction is taken to add
/// its mean, σ², to the squared radius.
/// </summary>
internal sealed class UncrossedChance
{
    /// <summary>
    /// Looks that are closer are taken to be this far apart, which bounds the work and lowers the level.
    /// </summary>
    private const double SmallestSpread = 0.01;

    /// <summary>
    /// In spreads: the width of a panel of the quadrature, and the distance at which the normal density ends.
    /// </summary>
    private const double PanelWidth = 5;
    private const double Cutoff = 5.5;

    private const int BellStepsPerSpread = 256;

    /// <summary>The standard normal density, tabled because a look needs it thousands of times.</summary>
    private static readonly double[] Bell =
    [
        .. Enumerable
            .Range(0, (int)(Cutoff * BellStepsPerSpread) + 1)
            .Select(step => Normal.PDF(0, 1, (double)step / BellStepsPerSpread)),
    ];

    private readonly double _correlation;
    private readonly double _panelsPerSpread;

    /// <summary>
    /// Places along the direction at the look before, ascending and in spreads, with the weight of each.
    /// </summary>
    private readonly double[] _places;
    private readonly double[] _weights;

    /// <param name="before">The same chance at the look before, or null if that was the first.</param>
    /// <param name="shift">
    /// How much greater a radius is here than the one that <paramref name="before"/> knows it by.
    /// </param>
    /// <param name="boundary">The radius that would have crossed at the look before.</param>
    /// <param name="dimensions">The statistic's degrees of freedom.</param>
    /// <param name="statisticCorrelation">The correlation of the two looks' statistics, which is ρ².</param>
    public UncrossedChance(
        UncrossedChance? before,
        double shift,
        double boundary,
        int dimensions,
        double statisticCorrelation
    )
    {
        var variance = Math.Clamp(1 - statisticCorrelation, SmallestSpread * SmallestSpread, 1);
        Spread = Math.Sqrt(variance);
        _correlation = Math.Sqrt(1 - variance);
        var sideways = (dimensions - 1) * variance;
        var length = Math.Sqrt(Math.Max(0, boundary * boundary - sideways));
        Reach = (length + Cutoff * Spread) / _correlation;

        var finest = Math.Min(Spread, before?.Spread ?? 1);
        var panels = (int)Math.Ceiling(length / (PanelWidth * finest));
        _panelsPerSpread = panels == 0 ? 0 : panels * Spread / length;
        _places = new double[panels * Quadrature.Length];
        _weights = new double[_places.Length];
        for (var i = 0; i < _places.Length; i++)
        {
            var (position, weight) = Quadrature[i % Quadrature.Length];
            var along = (i / Quadrature.Length + position) * length / panels;
            var radius = Math.Max(0, Math.Sqrt(along * along + sideways) - shift);
            _places[i] = along / Spread;
            _weights[i] = weight * length / (panels * Spread) * (before?.At(radius) ?? 1);
        }
    }

    /// <summary>The eight-point Gauss-Legendre rule on the interval from 0 to 1, ascending.</summary>
    public static (double Position, double Weight)[] Quadrature { get; } = GaussLegendre();

    public double Spread { get; }

    /// <summary>The radius beyond which every path has crossed before.</summary>
    public double Reach { get; }

    public double At(double radius)
    {
        // A path may also have lain on the far side of the origin.
        var centre = _correlation * radius / Spread;
        return centre < Cutoff ? Around(centre) + Around(-centre) : Around(centre);
    }

    private double Around(double centre)
    {
        var firstPanel = (int)Math.Max(0, (centre - Cutoff) * _panelsPerSpread);
        var sum = 0.0;
        for (var i = firstPanel * Quadrature.Length; i < _places.Length && _places[i] < centre + Cutoff; i++)
        {
            var position = Math.Abs(_places[i] - centre) * BellStepsPerSpread;
            var step = (int)position;
            if (step < Bell.Length - 1)
                sum += _weights[i] * (Bell[step] + (position - step) * (Bell[step + 1] - Bell[step]));
        }
        return sum;
    }

    private static (double, double)[] GaussLegendre()
    {
        var rule = new GaussLegendreRule(0, 1, order: 8);
        return [.. rule.Abscissas.Zip(rule.Weights).Order()];
    }
}
