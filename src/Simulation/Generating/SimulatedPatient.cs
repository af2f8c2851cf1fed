namespace TrialMonitor.Simulation;

/// <param name="Strata">Their stratum in each subgroup.</param>
/// <param name="Outcomes">One for each endpoint.</param>
internal sealed record SimulatedPatient(
    int Number,
    DateTimeOffset Enrolled,
    int Arm,
    int[] Strata,
    Measurement[] Outcomes
);
