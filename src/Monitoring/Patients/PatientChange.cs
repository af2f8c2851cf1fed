namespace TrialMonitor.Monitoring;

/// <summary>What an accepted event does to its patient.</summary>
/// <param name="Number">The patient's place in the <see cref="Cohort"/>.</param>
internal readonly record struct PatientChange(IdKey Id, int Number, Patient? Before, Patient After, TrialEvent Event)
{
    /// <summary>Whether it takes back something that was known, and so may overturn an alert.</summary>
    public bool Revises =>
        Event.Type is EventType.Correction or EventType.Retraction or EventType.Restoration
        || (Before is not null && (Before.SetAside != After.SetAside || Before.Retracted != After.Retracted));
}
