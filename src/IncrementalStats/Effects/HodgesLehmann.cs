namespace IncrementalStats;

/// <summary>
/// Finds ranked differences from the two sorted cells alone, so it also serves pooled strata, whose differences are
/// never stored. Hodges and Lehmann (1963), "Estimates of location based on rank tests", Annals of Mathematical
/// Statistics 34, 598-611.
/// </summary>
internal sealed class HodgesLehmann<T>
    where T : IContrast
{
    private readonly StratumCells _cells;
    private readonly double[] _weights;

    /// <summary>Every split made so far, ascending. Each search starts from the closest two.</summary>
    private readonly List<WeightedSplit> _splits;

    public HodgesLehmann(StratumCells cells)
    {
        _cells = cells;
        _weights = MannWhitney.Weights(cells);
        var lowest = cells.Blocks.Min(block => T.Key(block.Treated.Values[0], block.Control.Values[^1]));
        var highest = cells.Blocks.Max(block => T.Key(block.Treated.Values[^1], block.Control.Values[0]));
        var total = 0.0;
        for (var k = 0; k < _weights.Length; k++)
            total += _weights[k] * cells.Blocks[k].PatientPairs;
        _splits = [new WeightedSplit(0, long.MinValue, lowest), new WeightedSplit(total, highest, long.MaxValue)];
    }

    /// <summary>The weighted median difference and its 95% interval.</summary>
    /// <param name="valueOf">The difference that a key stands for, on a scale on which two can be averaged.</param>
    public Estimate Estimate(Func<long, double> valueOf)
    {
        var total = _splits[^1].WeightBelow;

        // More than the rounding error of a sum of weights, and less than the lightest difference.
        var nudge = Math.Min(0.25, 1e-13 * total);
        var median = (valueOf(KeyAt(total / 2 - nudge)) + valueOf(KeyAt(total / 2 + nudge))) / 2;
        var rank = MannWhitney.IntervalRank(_cells);
        if (rank <= nudge)
            return new Estimate(median, null, null);
        return new Estimate(median, valueOf(KeyAt(rank)), valueOf(KeyAt(total - rank + nudge)));
    }

    /// <summary>The lowest key at which the weight of the differences so far reaches a rank.</summary>
    private long KeyAt(double rank)
    {
        var above = _splits.FindIndex(split => split.WeightBelow >= rank);
        for (var step = 1; _splits[above - 1].KeyAbove < _splits[above].KeyBelow; step++)
        {
            var low = _splits[above - 1];
            var high = _splits[above];

            // Interpolating is quick on smooth data; halving at every third step bounds the time on any data.
            var share = step % 3 == 0 ? 0.5 : (rank - low.WeightBelow) / (high.WeightBelow - low.WeightBelow);
            var span = high.KeyBelow - low.KeyAbove;
            var split = SplitAt(low.KeyAbove + Math.Clamp((long)(share * span), 1, span));
            _splits.Insert(above, split);
            if (split.WeightBelow < rank)
                above++;
        }
        return _splits[above - 1].KeyAbove;
    }

    private WeightedSplit SplitAt(long key)
    {
        var weightBelow = 0.0;
        var keyBelow = long.MinValue;
        var keyAbove = long.MaxValue;
        for (var k = 0; k < _weights.Length; k++)
        {
            var split = _cells.Blocks[k].SplitAt<T>(key);
            weightBelow += _weights[k] * split.PatientPairs;
            keyBelow = Math.Max(keyBelow, split.KeyBelow);
            keyAbove = Math.Min(keyAbove, split.KeyAbove);
        }
        return new WeightedSplit(weightBelow, keyBelow, keyAbove);
    }

    private sealed record WeightedSplit(double WeightBelow, long KeyBelow, long KeyAbove);
}
