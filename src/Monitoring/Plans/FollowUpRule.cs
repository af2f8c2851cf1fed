namespace TrialMonitor.Monitoring;

/// <summary>How far a patient without the event counts as followed.</summary>
internal enum FollowUpRule
{
    /// <summary>Up to the time that was sent.</summary>
    LastContact,

    /// <summary>With no record, up to the look's cut-off or their withdrawal.</summary>
    ToCutoff,
}
