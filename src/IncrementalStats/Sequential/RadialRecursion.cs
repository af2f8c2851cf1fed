using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace IncrementalStats;

/// <summary>
/// Finds levels at a cost that does not grow with the earlier looks. It follows only the radius, the root of a
/// chi-square statistic, and carries from look to look the chance that a path at each radius has not yet crossed. That
/// is the recursion of Armitage, McPherson and Rowe (1969), "Repeated significance tests on accumulating data", Journal
/// of the Royal Statistical Society A 132, 235-244. One correlation stands for all strata, so it is an approximation
/// unless they grow in proportion.
/// </summary>
internal sealed class RadialRecursion
{
    /// <summary>Looks with a smaller level are ignored, which only lowers later levels.</summary>
    private const double SmallestLevel = 1e-30;

    private NullLook? _lastLook;
    private double _lastLevel;

    /// <summary>The chance of having passed every look before the last, by the radius at the last.</summary>
    private UncrossedChance? _uncrossed;

    /// <summary>
    /// The step that <see cref="Level"/> last took, which the same look's <see cref="Pass"/> needs again.
    /// </summary>
    private UncrossedChance? _proposed;
    private NullLook? _proposedLook;

    public void Pass(PastLook past)
    {
        if (past.Level < SmallestLevel)
            return;
        _uncrossed = _proposedLook == past.Look ? _proposed : StepTo(past.Look);
        _proposedLook = null;
        _lastLook = past.Look;
        _lastLevel = past.Level;
    }

    public double Level(NullLook look, double increment)
    {
        if (increment < SmallestLevel || StepTo(look) is not { } uncrossed)
            return increment;
        _proposed = uncrossed;
        _proposedLook = look;
        var dimensions = Dimensions(look);
        var logConstant = (1 - dimensions / 2.0) * Math.Log(2) - SpecialFunctions.GammaLn(dimensions / 2.0);

        // Works down from where no path lies, until the paths that are beyond for the first time make up the increment.
        var top = Math.Min(uncrossed.Reach, Radius(dimensions, 1e-6 * increment));
        var needed = 1.0;
        while (top > 0)
        {
            var bottom = Math.Max(0, top - Math.Min(3 * uncrossed.Spread, 4 / (1 + top)));
            var share = ShareOfIncrement(bottom, top);
            if (share >= needed)
            {
                var radius = Brent.FindRoot(from => ShareOfIncrement(from, top) - needed, bottom, top, accuracy: 1e-6);
                return Tails.ChiSquare(dimensions, radius * radius);
            }
            needed -= share;
            top = bottom;
        }
        return 1;

        double ShareOfIncrement(double from, double to)
        {
            var sum = 0.0;
            foreach (var (position, weight) in UncrossedChance.Quadrature)
            {
                var radius = from + position * (to - from);
                var density = Math.Exp(logConstant + (dimensions - 1) * Math.Log(radius) - radius * radius / 2);
                sum += weight * density * uncrossed.At(radius);
            }
            return sum * (to - from) / increment;
        }
    }

    private static int Dimensions(NullLook look) => look.Strata.Length - 1;

    private static double Radius(int dimensions, double level) => Math.Sqrt(new ChiSquare(dimensions).Quantile(level));

    /// <returns>Null if no look has been passed.</returns>
    private UncrossedChance? StepTo(NullLook look)
    {
        if (_lastLook is null)
            return null;

        // When strata join or leave, the last look is restated in the new dimensions, at the radius of the same level.
        var dimensions = Dimensions(look);
        var boundary = Radius(dimensions, _lastLevel);
        var shift = dimensions == Dimensions(_lastLook) ? 0 : boundary - Radius(Dimensions(_lastLook), _lastLevel);
        return new UncrossedChance(_uncrossed, shift, boundary, dimensions, _lastLook.CorrelationWith(look));
    }
}
