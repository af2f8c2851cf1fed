namespace TrialMonitor.Monitoring;

/// <summary>
/// The boundary of the weighted and score tests, which follows the information on each stratum's effect.
/// </summary>
internal sealed class EffectBoundary : LookBoundary
{
    private readonly InformationBoundary boundary = new();

    public override double Next(BoundaryLook look) =>
        boundary.Next([.. look.Strata.Select(Information)], look.CumulativeAlpha);

    public override void Restore(BoundaryLook look, double level) =>
        boundary.Restore([.. look.Strata.Select(Information)], look.CumulativeAlpha, level);

    private static EffectInformation Information(BoundaryStratum stratum) =>
        new(stratum.Number, stratum.Information, stratum.Observations)
        {
            Removals = stratum.Turnover.TreatedLeft + stratum.Turnover.ControlLeft,
        };
}
