namespace TrialMonitor.Monitoring;

/// <summary>What controlled thresholds compare on the additive and ratio scales.</summary>
internal enum Statistic
{
    /// <summary>Dai and Stern's, which gives every pair of strata the same weight.</summary>
    Paper,

    /// <summary>The same U, with each stratum weighted by its size.</summary>
    Weighted,
}
