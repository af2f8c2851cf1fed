namespace TrialMonitor.Monitoring;

/// <summary>A patient as a statistic sees them.</summary>
/// <param name="Block">Patients are compared only with others of the same block.</param>
internal readonly record struct Observation(int Stratum, Arm Arm, OutcomeValue Outcome, string Block = "");
