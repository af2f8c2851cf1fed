namespace TrialMonitor.Simulation;

/// <summary>How well a group of patients has done so far. Larger is always better.</summary>
/// <param name="Variance">Of <paramref name="Value"/>; null while the group is too small to tell.</param>
internal readonly record struct InterimScore(double Value, double? Variance);
