namespace TrialMonitor.Monitoring;

/// <summary>What one stratum brought to a look: as much of its result as any null model needs.</summary>
/// <param name="Number">The same at every look, however amendments reorder or rename the strata.</param>
/// <param name="Observations">Its patients, or for a time to an event its events.</param>
internal sealed record BoundaryStratum(
    int Number,
    int Treated,
    int Control,
    int Observations,
    double TreatedVariance,
    double ControlVariance,
    double Information,
    Turnover Turnover
)
{
    public static BoundaryStratum Of(int number, StratumResult stratum, Scale scale, Turnover turnover)
    {
        var events = stratum.TreatedEvents.GetValueOrDefault() + stratum.ControlEvents.GetValueOrDefault();
        return new BoundaryStratum(
            number,
            stratum.Treated,
            stratum.Control,
            scale == Scale.Hazard ? events : stratum.Treated + stratum.Control,
            stratum.TreatedVariance.GetValueOrDefault(),
            stratum.ControlVariance.GetValueOrDefault(),
            stratum.Information.GetValueOrDefault(),
            turnover
        );
    }
}
