namespace TrialMonitor.Monitoring;

/// <summary>Whether the monitor could raise an alert now, and what else limits it. It is closed data.</summary>
/// <param name="BlindSpots">Each reason why some analysis could not raise an alert at its next look.</param>
/// <param name="Cautions">What weakens the monitor without blinding it.</param>
internal sealed record WatchState(
    IReadOnlyList<Limitation> BlindSpots,
    IReadOnlyList<Limitation> Cautions,
    IReadOnlyList<VoidedLooks> Voided
)
{
    public bool CanAlert => BlindSpots.Count == 0;
}
