namespace TrialMonitor.Monitoring;

/// <summary>
/// What a patient's record keeps of an event. It leaves out the ids and the reason, since a trial may have millions.
/// </summary>
/// <param name="Previous">The patient's event before it, in order of arrival.</param>
internal sealed record PatientEvent(
    EventType Type,
    DateTime? Time,
    string? Arm,
    bool ClearsArm,
    Field[] Baseline,
    Field[] Outcomes,
    PatientEvent? Previous
)
{
    public static PatientEvent Of(TrialEvent e, PatientEvent? previous) =>
        new(e.Type, e.Time?.UtcDateTime, e.Arm, e.ClearsArm, e.Baseline, e.Outcomes, previous);

    /// <summary>
    /// Whether it fixes the time of enrolment. A blinded source's enrolment has no arm, and does not.
    /// </summary>
    public bool IsRandomisation => Type == EventType.Enrolled && Arm is not null;

    public List<PatientEvent> OldestFirst()
    {
        var events = new List<PatientEvent>();
        for (var e = this; e is not null; e = e.Previous)
            events.Add(e);
        events.Reverse();
        return events;
    }
}
