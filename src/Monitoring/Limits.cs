using System.ComponentModel.DataAnnotations;

namespace TrialMonitor.Monitoring;

/// <summary>
/// Bounds on what one trial may ask of the monitor. They can change what the fold decides, so the service
/// journals them, and a replay applies the ones that were in force.
/// </summary>
internal sealed record Limits
{
    public static Limits Default { get; } = new();

    [Range(1, int.MaxValue)]
    public int MaxEventBytes { get; set; } = 1 << 20;

    [Range(1, int.MaxValue)]
    public int MaxEventDepth { get; set; } = 16;

    [Range(1, int.MaxValue)]
    public int MaxStrata { get; set; } = 50;

    [Range(1, int.MaxValue)]
    public int MaxAnalyses { get; set; } = 2000;

    [Range(1, long.MaxValue)]
    public long MaxDifferenceBytes { get; set; } = 4L << 30;

    /// <summary>How far an event's time may lie past the clock of the service that received it.</summary>
    [Range(1, int.MaxValue)]
    public int MaxFutureDays { get; set; } = 30;
}
