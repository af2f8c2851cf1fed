namespace TrialMonitor.Simulation;

/// <summary>Allocation that leans towards the arms that are doing better.</summary>
/// <param name="Within">The subgroup whose strata each adapt on their own, if any.</param>
/// <param name="Floor">The least chance that an open arm may have.</param>
internal sealed record ResponseAdaptive(int After, int Every, int Endpoint, int? Within, double Floor)
{
    public bool UpdatesAt(int enrolled) => enrolled >= After && (enrolled - After) % Every == 0;
}
