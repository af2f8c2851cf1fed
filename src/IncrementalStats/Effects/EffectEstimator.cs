namespace IncrementalStats;

/// <summary>Describes cells in the outcome's own units.</summary>
internal sealed class EffectEstimator(Scale scale, int decimals)
{
    private readonly double _unit = Math.Pow(10, decimals);

    public EffectSummary Describe(StratumCells[] strata)
    {
        var means = Array.ConvertAll(strata, cells => MeanDifference.Of(cells, scale));
        var effects = strata.Zip(means, (cells, mean) =>
            new StratumEffect(
                cells.Stratum,
                Shift(cells),
                Report(mean.Estimate()),
                Summarise(cells.Treated),
                Summarise(cells.Control)
            )
        );
        var pooled = new StratumCells(
            Stratum: -1,
            Cell.Pool([.. strata.Select(cells => cells.Treated)]),
            Cell.Pool([.. strata.Select(cells => cells.Control)])
        );
        var (probability, p) = MannWhitney.Test(pooled);
        return new EffectSummary(
            [.. effects],
            new OverallEffect(probability, p, Shift(pooled)),
            GailSimon.Qualitative(means)
        );
    }

    private Estimate Shift(StratumCells cells) =>
        Report(
            scale == Scale.Ratio
                ? new HodgesLehmann<Ratio>(cells).Estimate(key => Math.Log(BitConverter.Int64BitsToDouble(key)))
                : new HodgesLehmann<Difference>(cells).Estimate(key => key)
        );

    private Estimate Report(Estimate estimate) =>
        new(
            Report(estimate.Value),
            estimate.Lower is { } lower ? Report(lower) : null,
            estimate.Upper is { } upper ? Report(upper) : null
        );

    private double Report(double effect) => scale == Scale.Ratio ? Math.Exp(effect) : effect / _unit;

    private CellSummary Summarise(Cell cell)
    {
        var moments = Moments.Of(cell, Scale.Additive);
        var quantiles = new double[21];
        var i = 0;
        var patientsThrough = (long)cell.Counts[0];
        for (var step = 0; step <= 20; step++)
        {
            var (position, twentieths) = Math.DivRem((cell.Patients - 1L) * step, 20);
            while (patientsThrough <= position)
                patientsThrough += cell.Counts[++i];
            var gap = twentieths > 0 && position + 1 == patientsThrough ? cell.Values[i + 1] - cell.Values[i] : 0;
            quantiles[step] = (cell.Values[i] + (double)gap * twentieths / 20) / _unit;
        }
        return new CellSummary(
            (moments.Origin + moments.Offset) / _unit,
            Math.Sqrt(moments.Variance) / _unit,
            quantiles
        );
    }
}
