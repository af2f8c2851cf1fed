namespace TrialMonitor.Monitoring;

/// <summary>One patient's outcome, on any scale.</summary>
/// <param name="Scaled">The value, or the time, as a whole number at the endpoint's decimals.</param>
/// <param name="Censored">Whether follow-up ended at that time without the event.</param>
internal readonly record struct OutcomeValue(long Scaled, bool Censored = false)
{
    /// <summary>
    /// Whether the patient is event-free up to each look's cut-off. <see cref="Scaled"/> is then their enrolment, in
    /// ticks.
    /// </summary>
    public bool IsOngoing { get; private init; }

    public static OutcomeValue OngoingSince(DateTime enrolled) =>
        new(enrolled.Ticks, Censored: true) { IsOngoing = true };

    /// <summary>
    /// Whether this is later news of the same follow-up: an event replaces any censored time, and a longer censored
    /// time a shorter.
    /// </summary>
    public bool Supersedes(OutcomeValue other) => other.Censored && (!Censored || Scaled > other.Scaled);
}
