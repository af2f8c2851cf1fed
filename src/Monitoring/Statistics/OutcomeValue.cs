namespace TrialMonitor.Monitoring;

/// <summary>One patient's outcome, on any scale.</summary>
/// <param name="Scaled">The value, or the time, as a whole number at the endpoint's decimals.</param>
/// <param name="Censored">Whether follow-up ended at that time without the event.</param>
internal readonly record struct OutcomeValue(long Scaled, bool Censored = false)
{
    /// <summary>
    /// Whether this is later news of the same follow-up: an event replaces any censored time, and a longer censored
    /// time a shorter.
    /// </summary>
    public bool Supersedes(OutcomeValue other) => other.Censored && (!Censored || Scaled > other.Scaled);
}
