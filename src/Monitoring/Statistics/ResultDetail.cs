namespace TrialMonitor.Monitoring;

/// <summary>How much of a result to compute. It never changes a decision.</summary>
internal enum ResultDetail
{
    Full,

    /// <summary>Every test, and no estimate of an effect.</summary>
    WithoutEffects,

    /// <summary>
    /// Only what decides whether a threshold fires, for simulation. Results hold counts and no statistics, alerts have
    /// no message, and a level is solved only where it could be crossed.
    /// </summary>
    DecisionsOnly,
}
