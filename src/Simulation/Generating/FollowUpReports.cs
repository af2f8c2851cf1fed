namespace TrialMonitor.Simulation;

/// <summary>
/// What sites report of one time-to-event endpoint. An event is reported when it happens. A patient without one is
/// reported as event-free when their follow-up ends and, if the plan counts to the last contact, at each contact.
/// </summary>
internal sealed class FollowUpReports(Endpoint endpoint, int endpointIndex, TimeSpan contactInterval)
{
    private readonly OutcomeGrid grid = new(endpoint);
    private readonly double daysPerUnit = (double)endpoint.DaysPerUnit;

    public bool HasPlannedEvents => endpoint.PlannedEvents is not null;

    /// <returns>When the last of the planned events comes; null if these patients never give so many.</returns>
    public DateTimeOffset? TimeOfPlannedEvents(IEnumerable<SimulatedPatient> patients) =>
        patients
            .Select(patient => patient.EventTime(endpointIndex, endpoint))
            .Where(time => time is not null)
            .Order()
            .ElementAtOrDefault(endpoint.PlannedEvents.GetValueOrDefault() - 1);

    /// <returns>One patient's reports in order. Only the last can be of an event.</returns>
    public IEnumerable<FollowUpReport> Of(SimulatedPatient patient, DateTimeOffset close)
    {
        var eventTime = patient.EventTime(endpointIndex, endpoint);
        var endOfRange = patient.TimeAfter(grid.Highest * daysPerUnit);
        var end = new[] { eventTime, patient.Withdrawn, endOfRange }.Min(time => time ?? close);
        end = end < close ? end : close;

        if (endpoint.FollowUp == FollowUpRule.LastContact)
        {
            for (var contact = patient.Enrolled + contactInterval; contact < end; contact += contactInterval)
                yield return EventFree(patient, contact);
        }

        yield return end == eventTime
            ? Report(end, patient.Outcomes[endpointIndex], isEvent: true)
            : EventFree(patient, end);
    }

    private FollowUpReport EventFree(SimulatedPatient patient, DateTimeOffset time)
    {
        var followed = (time - patient.Enrolled).TotalDays / daysPerUnit;
        return Report(time, grid.Record(Math.Floor(followed / grid.Step) * grid.Step), isEvent: false);
    }

    private FollowUpReport Report(DateTimeOffset time, Measurement followed, bool isEvent) =>
        new(time, new Field(endpoint.Name, FollowUpText.Of(followed.Text, isEvent)), isEvent);
}
