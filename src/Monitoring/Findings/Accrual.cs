namespace TrialMonitor.Monitoring;

/// <summary>Pooled counts: nothing by arm and no outcome value, so a sponsor may see them.</summary>
/// <param name="Enrolled">Patients with an arm, less the retracted.</param>
/// <param name="AwaitingEnrolment">Patients of whom something arrived before their arm did.</param>
/// <param name="Cutoff">The latest time of any accepted event.</param>
internal sealed record Accrual(
    string Trial,
    int? PlannedPatients,
    int Enrolled,
    int Withdrawn,
    int Retracted,
    int AwaitingEnrolment,
    IReadOnlyList<EndpointAccrual> Endpoints,
    long Accepted,
    long Rejected,
    DateTimeOffset? Cutoff,
    bool Closed
);
