namespace TrialMonitor.Monitoring;

/// <summary>The boundary of the paper's statistic, which follows each cell's size and variance.</summary>
internal sealed class CellSizeBoundary : LookBoundary
{
    private readonly SpendingBoundary boundary = new();

    public override double Next(IReadOnlyList<BoundaryStratum> strata, double cumulativeAlpha) =>
        boundary.Next([.. strata.Select(Information)], cumulativeAlpha);

    public override void Restore(IReadOnlyList<BoundaryStratum> strata, double cumulativeAlpha, double level) =>
        boundary.Restore([.. strata.Select(Information)], cumulativeAlpha, level);

    private static StratumInformation Information(BoundaryStratum stratum) =>
        new(
            stratum.Number,
            stratum.Result.Treated,
            stratum.Result.Control,
            stratum.Result.TreatedVariance ?? 0,
            stratum.Result.ControlVariance ?? 0
        )
        {
            TreatedRemovals = stratum.Turnover.TreatedLeft,
            ControlRemovals = stratum.Turnover.ControlLeft,
        };
}
