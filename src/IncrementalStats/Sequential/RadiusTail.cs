using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace IncrementalStats;

/// <summary>
/// The chance that a standard normal vector is longer than a radius, interpolated in a table because a look asks
/// thousands of times.
/// </summary>
internal sealed class RadiusTail
{
    private const int StepsPerUnit = 128;

    private static readonly ConcurrentDictionary<int, RadiusTail> ByDimensions = new();

    private readonly double[] _tails;

    private RadiusTail(int dimensions)
    {
        _tails = new double[(int)((Math.Sqrt(dimensions) + 24) * StepsPerUnit)];
        for (var i = 0; i < _tails.Length - 2; i++)
            _tails[i] = Tails.ChiSquare(dimensions, (double)i * i / (StepsPerUnit * StepsPerUnit));
    }

    public static RadiusTail In(int dimensions) => ByDimensions.GetOrAdd(dimensions, key => new RadiusTail(key));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Beyond(double radius)
    {
        var position = double.MinNative(double.MaxNative(radius * StepsPerUnit, 0), _tails.Length - 2);
        var i = double.ConvertToIntegerNative<int>(position);
        return _tails[i] + (position - i) * (_tails[i + 1] - _tails[i]);
    }
}
