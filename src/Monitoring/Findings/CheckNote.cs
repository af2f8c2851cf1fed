namespace TrialMonitor.Monitoring;

internal enum CheckNote
{
    /// <summary>The tested strata are as they were at the last look.</summary>
    NoNewData,

    /// <summary>What may be spent by now was already spent, as after an amendment or a retraction.</summary>
    NothingToSpend,

    /// <summary>All alpha is spent: the threshold can no longer be crossed.</summary>
    AlphaExhausted,
}
