namespace TrialMonitor.Simulation;

internal readonly record struct StratumIndex(int Subgroup, int Stratum);
