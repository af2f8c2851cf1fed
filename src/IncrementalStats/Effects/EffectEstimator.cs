namespace IncrementalStats;

/// <summary>Describes cells in the outcome's own units.</summary>
internal sealed class EffectEstimator(Scale scale, int decimals)
{
    private readonly double _unit = Math.Pow(10, decimals);

    /// <param name="strata">The tested strata.</param>
    /// <param name="isBlocked">Whether the overall effect, too, must compare patients only within their blocks.</param>
    public EffectSummary Describe(StratumCells[] strata, bool isBlocked)
    {
        var treated = Array.ConvertAll(strata, cells => cells.Pooled(Arm.Treated));
        var control = Array.ConvertAll(strata, cells => cells.Pooled(Arm.Control));
        var pooled = new BlockCells(Cell.Pool(treated), Cell.Pool(control));
        var eventValue = scale == Scale.Additive ? HigherOfTwoValues(pooled) : null;
        var means = Array.ConvertAll(strata, cells => MeanDifference.Of(cells, scale));
        var effects = strata.Select(
            (cells, s) =>
                new StratumEffect(
                    cells.Stratum,
                    Shift(cells),
                    Report(means[s].Estimate()),
                    Summarise(treated[s]),
                    Summarise(control[s])
                )
                {
                    Risks = Risks(cells, eventValue),
                }
        );

        var whole = new StratumCells(stratum: -1, isBlocked ? [.. strata.SelectMany(cells => cells.Blocks)] : [pooled]);
        var (probability, p) = MannWhitney.Test(whole);
        return new EffectSummary(
            [.. effects],
            new OverallEffect(probability, p, Shift(whole)),
            GailSimon.Qualitative(means)
        )
        {
            OverallRisks = Risks(whole, eventValue),
        };
    }

    private static long? HigherOfTwoValues(BlockCells pooled)
    {
        if (pooled.Treated.Values.Length > 2 || pooled.Control.Values.Length > 2)
            return null;
        var values = Cell.Pool([pooled.Treated, pooled.Control]).Values;
        return values.Length == 2 ? values[1] : null;
    }

    private static RiskDifference? Risks(StratumCells cells, long? eventValue) =>
        eventValue is { } value ? Newcombe.RiskDifference(cells, value) : null;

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
            {
                i++;
                patientsThrough += cell.Counts[i];
            }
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
