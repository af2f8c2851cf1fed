using System.Buffers;
using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;

namespace IncrementalStats;

/// <summary>
/// Finds the cut-off at which a null path's chance of crossing now, and at no earlier look, is the alpha that this look
/// may spend. Only directions are simulated; along each, that chance is a difference of chi-square tails. So the
/// relative error is as small at a level of 1e-15 as at 0.05, and nothing is kept between looks.
/// </summary>
internal static class FirstCrossing
{
    public static double Level(
        NullLook look,
        List<PastLook> earlier,
        double increment,
        double cumulativeAlpha,
        int seed
    )
    {
        var (weights, axes) = look.PrincipalAxes();
        var statistic = look.Distribution();
        var lowestCutOff = statistic.Quantile(cumulativeAlpha);

        // Directions are drawn more often where the statistic grows fastest, since that is where crossings are.
        var tilt = statistic.Tilt(lowestCutOff);
        var spreads = Array.ConvertAll(weights, weight => 1 / Math.Sqrt(1 - 2 * tilt * weight));
        using var paths = new PathLines(look, weights, axes, spreads, seed);
        for (var i = earlier.Count - 1; i >= 0; i--)
            paths.StepBack(earlier[i]);

        var tail = RadiusTail.In(weights.Length - 1);
        var lines = ArrayPool<Line>.Shared.Rent(NormalDraws.Paths);
        Measure(paths, lines, tail, tilt, spreads);

        // The unconditional chance is known exactly, so its simulated value shows the error to divide out.
        var target = increment * Chances(lines, tail, lowestCutOff).Any / cumulativeAlpha;
        var low = lowestCutOff;
        var high = 2 * lowestCutOff;
        while (Surplus(high) > 0)
        {
            low = high;
            high = 2 * high;
        }
        var cutOff =
            Surplus(low) <= 0
                ? low
                : Brent.FindRoot(x => Surplus(x * low), 1, high / low, accuracy: 1e-4, maxIterations: 200) * low;
        ArrayPool<Line>.Shared.Return(lines);
        return statistic.Tail(cutOff);

        // Close to a logarithm, which the root finder needs fewest steps for, and finite when no path crosses first.
        double Surplus(double x) => Math.Log(0.01 + 0.99 * Chances(lines, tail, x).First / target);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Measure(PathLines paths, Line[] lines, RadiusTail tail, double tilt, double[] spreads)
    {
        var dimensions = spreads.Length - 1;
        var meanSpread = Math.Exp(spreads.Sum(Math.Log) / dimensions);
        ReadOnlySpan<float> unitStatistic = paths.UnitStatistic;
        ReadOnlySpan<float> lowest = paths.Lowest;
        ReadOnlySpan<float> highest = paths.Highest;
        for (var i = 0; i < NormalDraws.Paths; i++)
        {
            // The uniform density of directions over the density that they were drawn from.
            var factor = meanSpread * Math.Sqrt(1 - 2 * tilt * unitStatistic[i]);
            var weight = 1.0 / NormalDraws.Paths;
            for (var d = 0; d < dimensions; d++)
                weight *= factor;
            lines[i] = new Line(
                weight,
                1 / Math.Sqrt(unitStatistic[i]),
                tail.Beyond(lowest[i]),
                tail.Beyond(highest[i]),
                tail.Beyond(-highest[i]),
                tail.Beyond(-lowest[i])
            );
        }
    }

    /// <summary>The chances of passing a cut-off: at all, and for the first time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Any, double First) Chances(Line[] lines, RadiusTail tail, double cutOff)
    {
        var root = Math.Sqrt(cutOff);
        var any = 0.0;
        var first = 0.0;
        foreach (var line in lines.AsSpan(0, NormalDraws.Paths))
        {
            var crossing = tail.Beyond(root * line.UnitRadius);
            var forward = double.MaxNative(double.MinNative(crossing, line.ForwardStart) - line.ForwardEnd, 0);
            var backward = double.MaxNative(double.MinNative(crossing, line.BackwardStart) - line.BackwardEnd, 0);
            any += line.Weight * crossing;
            first += line.Weight * (forward + backward);
        }
        return (any, first / 2);
    }

    /// <summary>
    /// The radius at which the statistic is 1, and the tails at the ends of the uncrossed interval on each half of the
    /// line.
    /// </summary>
    private readonly record struct Line(
        double Weight,
        double UnitRadius,
        double ForwardStart,
        double ForwardEnd,
        double BackwardStart,
        double BackwardEnd
    );
}
