namespace TrialMonitor.Monitoring;

/// <summary>How much of a result to compute. It never changes a decision.</summary>
internal enum ResultDetail
{
    Full,

    /// <summary>Every test, and no estimate of an effect.</summary>
    WithoutEffects,
}
