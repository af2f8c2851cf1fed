namespace TrialMonitor.Monitoring;

/// <summary>Where a patient stands in one analysis.</summary>
/// <param name="Stratum">Null if they lack the baseline factor.</param>
/// <param name="Block">Empty if the plan has no blocks; null if they lack what decides theirs.</param>
internal readonly record struct Place(int? Stratum, Arm Arm, string? Block, Reading Reading)
{
    public bool IsAnalysed => Reading.Progress == Progress.Measured && Stratum is not null && Block is not null;
}
