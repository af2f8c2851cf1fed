namespace TrialMonitor.Monitoring;

/// <summary>The boundary of the paper's statistic, which follows each cell's size and variance.</summary>
internal sealed class CellSizeBoundary : LookBoundary
{
    private readonly SpendingBoundary boundary = new();

    public override double? Withheld => boundary.Withheld;

    public override double Next(BoundaryLook look)
    {
        boundary.ApproximatesLateLooks = look.Rules > RulesVersion.First;
        return boundary.Next([.. look.Strata.Select(Information)], look.CumulativeAlpha);
    }

    public override void Restore(BoundaryLook look, double level)
    {
        boundary.ApproximatesLateLooks = look.Rules > RulesVersion.First;
        boundary.Restore([.. look.Strata.Select(Information)], look.CumulativeAlpha, level);
    }

    private static StratumInformation Information(BoundaryStratum stratum) =>
        new(stratum.Number, stratum.Treated, stratum.Control, stratum.TreatedVariance, stratum.ControlVariance)
        {
            TreatedRemovals = stratum.Turnover.TreatedLeft,
            ControlRemovals = stratum.Turnover.ControlLeft,
        };
}
