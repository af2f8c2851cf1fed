namespace TrialMonitor.Monitoring;

/// <summary>Pending outcomes may still come. Missing ones were reported missing, or the patient withdrew.</summary>
internal sealed record FollowUp(
    string Stratum,
    int TreatedPending,
    int ControlPending,
    int TreatedMissing,
    int ControlMissing
);
