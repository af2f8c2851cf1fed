namespace IncrementalStats;

/// <summary>The patients and events of one stratum, in its blocks that have both arms.</summary>
/// <param name="Stratum">The stratum's index in the sample.</param>
/// <param name="Treated">Patients in the treated arm.</param>
/// <param name="Control">Patients in the control arm.</param>
/// <param name="TreatedEvents">
/// Events in the treated arm. For odds and risks the event is the higher value, and this is null unless the sample
/// holds exactly two values.
/// </param>
/// <param name="ControlEvents">The same for the control arm.</param>
public sealed record StratumCounts(int Stratum, int Treated, int Control, int? TreatedEvents, int? ControlEvents)
{
    /// <summary>Why the stratum was left out, or null if it was not.</summary>
    public Shortfall? Shortfall { get; init; }
}
