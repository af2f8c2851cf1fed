namespace TrialMonitor.Monitoring;

/// <summary>
/// Bounds on what one trial may ask of the monitor. They can change what the fold decides, so the service
/// journals them, and a replay applies the ones that were in force.
/// </summary>
internal sealed record Limits
{
    public static Limits Default { get; } = new();

    public int MaxEventBytes { get; set; } = 1 << 20;
    public int MaxEventDepth { get; set; } = 16;
    public int MaxStrata { get; set; } = 50;
    public int MaxAnalyses { get; set; } = 2000;
    public long MaxDifferenceBytes { get; set; } = 4L << 30;
}
