namespace IncrementalStats;

/// <summary>
/// Finds ranked differences from the two sorted cells alone, so it also serves pooled strata, whose differences are
/// never stored. Hodges and Lehmann (1963), "Estimates of location based on rank tests", Annals of Mathematical
/// Statistics 34, 598-611.
/// </summary>
internal sealed class HodgesLehmann<T>(StratumCells cells)
    where T : IContrast
{
    /// <summary>Every split made so far. Each search starts from the closest two.</summary>
    private readonly List<Split> _splits = [cells.SplitAt<T>(long.MinValue), cells.SplitAt<T>(long.MaxValue)];

    /// <summary>The median difference and its 95% interval.</summary>
    /// <param name="valueOf">The difference that a key stands for, on a scale on which two can be averaged.</param>
    public Estimate Estimate(Func<long, double> valueOf)
    {
        var pairs = cells.PatientPairs;
        var rank = MannWhitney.IntervalRank(cells);
        var median = (valueOf(KeyAt((pairs + 1) / 2)) + valueOf(KeyAt(pairs / 2 + 1))) / 2;
        return rank < 1 ? new(median, null, null) : new(median, valueOf(KeyAt(rank)), valueOf(KeyAt(pairs + 1 - rank)));
    }

    /// <summary>The key of the difference with this rank, counted from 1.</summary>
    private long KeyAt(long rank)
    {
        var low = _splits.Where(split => split.PatientPairs < rank).MaxBy(split => split.PatientPairs);
        var high = _splits.Where(split => split.PatientPairs >= rank).MinBy(split => split.PatientPairs);
        for (var step = 1; low.KeyAbove < high.KeyBelow; step++)
        {
            // Interpolating is quick on smooth data; halving at every third step bounds the time on any data.
            var share = step % 3 == 0 ? 0.5 : (rank - 0.5 - low.PatientPairs) / (high.PatientPairs - low.PatientPairs);
            var span = high.KeyBelow - low.KeyAbove;
            var split = cells.SplitAt<T>(low.KeyAbove + Math.Clamp((long)(share * span), 1, span));
            _splits.Add(split);
            if (split.PatientPairs < rank)
                low = split;
            else
                high = split;
        }
        return low.KeyAbove;
    }
}
