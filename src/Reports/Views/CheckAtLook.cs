namespace TrialMonitor.Reports;

/// <summary>An analysis against one threshold, with the number of the look.</summary>
internal sealed record CheckAtLook(int Look, ThresholdCheck Check)
{
    /// <summary>How many times its level the p-value is. At 1 or less it crosses.</summary>
    public double Distance => Check.Level > 0 ? Check.P / Check.Level : double.PositiveInfinity;
}
