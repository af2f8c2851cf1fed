namespace TrialMonitor.Tests;

internal readonly record struct Patient(int Stratum, Arm Arm, long Outcome, string Block = "", bool IsEvent = false);
