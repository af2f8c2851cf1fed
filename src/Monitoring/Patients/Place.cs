namespace TrialMonitor.Monitoring;

/// <summary>Where a patient stands in one analysis. The stratum is null if they lack the baseline factor.</summary>
internal readonly record struct Place(int? Stratum, Arm Arm, Reading Reading);
