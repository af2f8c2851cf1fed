namespace TrialMonitor.Monitoring;

/// <summary>When a patient of a stratum was given an arm.</summary>
internal readonly record struct Allocation(int Stratum, Arm Arm, DateTime Time);
