using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Axes = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace IncrementalStats;

/// <summary>
/// Simulated null paths, drawn at the current look and walked back through the earlier ones. Each is a whole line of
/// paths: radius × direction + residual, where the radius scales the current look's contrasts and is left free. An
/// earlier statistic is quadratic in the radius, so the paths of a line that never crossed form one interval. Lanes
/// never mix, so any vector width gives the same bits.
/// </summary>
internal sealed class PathLines : IDisposable
{
    private static readonly int VectorCount = NormalDraws.Paths / Vector<float>.Count;

    private readonly NormalDraws _draws;
    private readonly Dictionary<int, StratumPath> _paths = [];
    private readonly List<Vector<float>[]> _rented = [];
    private readonly Vector<float>[] _unitStatistic;
    private readonly Vector<float>[] _lowest;
    private readonly Vector<float>[] _highest;
    private readonly Vector<float>[] _slopeSum;
    private readonly Vector<float>[] _residualSum;
    private readonly Vector<float>[] _slopeSquares;
    private readonly Vector<float>[] _products;
    private readonly Vector<float>[] _residualSquares;

    /// <summary>
    /// Directions are drawn with the given spread along each principal axis, then scaled to unit length.
    /// </summary>
    public PathLines(NullLook look, double[] weights, Axes axes, double[] spreads, int seed)
    {
        _draws = new NormalDraws(seed);
        _unitStatistic = Column();
        _lowest = Column(-1e3f);
        _highest = Column(1e3f);
        _slopeSum = Column();
        _residualSum = Column();
        _slopeSquares = Column();
        _products = Column();
        _residualSquares = Column();
        foreach (var stratum in look.Strata)
            StartPath(stratum);
        DrawDirections(look, weights, axes, spreads);
        DrawResiduals(look, axes);
    }

    /// <summary>The current look's statistic at radius 1.</summary>
    public ReadOnlySpan<float> UnitStatistic => Floats(_unitStatistic);

    /// <summary>With <see cref="Highest"/>, the signed radii at which no look passed so far was crossed.</summary>
    public ReadOnlySpan<float> Lowest => Floats(_lowest);

    public ReadOnlySpan<float> Highest => Floats(_highest);

    /// <summary>
    /// Steps back to the next earlier look, and narrows each interval to the paths that did not cross there.
    /// </summary>
    public void StepBack(PastLook past)
    {
        var look = past.Look;
        foreach (var stratum in look.Strata)
        {
            var isKnown = _paths.TryGetValue(stratum.Index, out var path);
            path ??= StartPath(stratum);
            var treated = isKnown ? stratum.Treated.CorrelationWith(path.Latest.Treated) : 0;
            var control = isKnown ? stratum.Control.CorrelationWith(path.Latest.Control) : 0;
            path.Latest = stratum;
            path.TreatedSlope *= treated;
            path.ControlSlope *= control;
            Blend(path.Treated, treated, Math.Sqrt(1 - treated * treated), _draws.NextColumn());
            if (stratum.Control.Observations > 0)
                Blend(path.Control, control, Math.Sqrt(1 - control * control), _draws.NextColumn());
            AddEffect(path);
        }
        Narrow(1f / (float)look.SquaredLoadings, (float)past.CutOff);
    }

    public void Dispose() => _rented.ForEach(column => ArrayPool<Vector<float>>.Shared.Return(column));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawDirections(NullLook look, double[] weights, Axes axes, double[] spreads)
    {
        var squaredLength = Column();
        for (var axis = 1; axis < weights.Length; axis++)
        {
            var draws = _draws.NextColumn();
            var variance = (float)(spreads[axis] * spreads[axis]);
            var weight = (float)weights[axis];
            for (var i = 0; i < draws.Length; i++)
            {
                squaredLength[i] += draws[i] * draws[i] * variance;
                _unitStatistic[i] += draws[i] * draws[i] * variance * weight;
            }
            for (var s = 0; s < look.Strata.Length; s++)
                Blend(_paths[look.Strata[s].Index].Direction, 1, spreads[axis] * axes[s, axis], draws);
        }
        for (var i = 0; i < VectorCount; i++)
        {
            _unitStatistic[i] /= squaredLength[i];
            squaredLength[i] = Vector<float>.One / Vector.SquareRoot(squaredLength[i]);
        }
        foreach (var path in _paths.Values)
        {
            for (var i = 0; i < VectorCount; i++)
                path.Direction[i] *= squaredLength[i];
        }
    }

    /// <summary>
    /// Draws what the statistic does not see: the effect common to all strata, and what cancels between a stratum's
    /// arms.
    /// </summary>
    private void DrawResiduals(NullLook look, Axes axes)
    {
        var common = _draws.NextColumn();
        foreach (var (s, stratum) in look.Strata.Index())
        {
            var path = _paths[stratum.Index];
            var treated = stratum.Treated.Deviation / stratum.Deviation;
            var control = stratum.Control.Deviation / stratum.Deviation;
            path.TreatedSlope = treated;
            path.ControlSlope = control;
            var cancelling = _draws.NextColumn();
            Blend(path.Treated, 0, treated * axes[s, 0], common);
            Blend(path.Control, 0, control * axes[s, 0], common);
            Blend(path.Treated, 1, control, cancelling);
            Blend(path.Control, 1, -treated, cancelling);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEffect(StratumPath path)
    {
        var treated = path.Latest.Treated.Deviation;
        var control = path.Latest.Control.Deviation;
        var perRadius = new Vector<float>((float)(treated * path.TreatedSlope + control * path.ControlSlope));
        var perTreated = new Vector<float>((float)treated);
        var perControl = new Vector<float>((float)control);
        var loading = new Vector<float>((float)path.Latest.Loading);
        for (var i = 0; i < VectorCount; i++)
        {
            var slope = path.Direction[i] * perRadius;
            var residual = path.Treated[i] * perTreated + path.Control[i] * perControl;
            _slopeSum[i] += slope * loading;
            _residualSum[i] += residual * loading;
            _slopeSquares[i] += slope * slope;
            _products[i] += slope * residual;
            _residualSquares[i] += residual * residual;
        }
    }

    /// <summary>
    /// Solves a r² + 2 b r + c = 0, where the left side is the statistic less its cut-off, and clears the sums.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Narrow(float perLoading, float cutOff)
    {
        for (var i = 0; i < VectorCount; i++)
        {
            var slope = _slopeSum[i];
            var residual = _residualSum[i];
            var a = Vector.MaxNative(_slopeSquares[i] - slope * slope * perLoading, new Vector<float>(1e-12f));
            var b = _products[i] - slope * residual * perLoading;
            var c = _residualSquares[i] - residual * residual * perLoading - new Vector<float>(cutOff);
            var root = Vector.SquareRoot(Vector.MaxNative(b * b - a * c, Vector<float>.Zero));
            _lowest[i] = Vector.MaxNative(_lowest[i], (-b - root) / a);
            _highest[i] = Vector.MinNative(_highest[i], (root - b) / a);
            _slopeSum[i] = Vector<float>.Zero;
            _residualSum[i] = Vector<float>.Zero;
            _slopeSquares[i] = Vector<float>.Zero;
            _products[i] = Vector<float>.Zero;
            _residualSquares[i] = Vector<float>.Zero;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Blend(Span<Vector<float>> target, double kept, double added, ReadOnlySpan<Vector<float>> draws)
    {
        var keep = new Vector<float>((float)kept);
        var add = new Vector<float>((float)added);
        for (var i = 0; i < draws.Length; i++)
            target[i] = target[i] * keep + draws[i] * add;
    }

    private StratumPath StartPath(NullStratum stratum)
    {
        var path = new StratumPath(stratum, Column(), Column(), Column());
        _paths[stratum.Index] = path;
        return path;
    }

    private Vector<float>[] Column(float value = 0)
    {
        var column = ArrayPool<Vector<float>>.Shared.Rent(VectorCount);
        Floats(column).Fill(value);
        _rented.Add(column);
        return column;
    }

    private static Span<float> Floats(Vector<float>[] column) =>
        MemoryMarshal.Cast<Vector<float>, float>(column.AsSpan(0, VectorCount));

    /// <summary>At the look last visited, a cell's score is radius × direction × its slope + its residual.</summary>
    private sealed record StratumPath(
        NullStratum Latest,
        Vector<float>[] Direction,
        Vector<float>[] Treated,
        Vector<float>[] Control
    )
    {
        public NullStratum Latest { get; set; } = Latest;

        public double TreatedSlope { get; set; }

        public double ControlSlope { get; set; }
    }
}
