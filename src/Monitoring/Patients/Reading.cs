namespace TrialMonitor.Monitoring;

/// <summary>Where a patient stands on one endpoint.</summary>
internal readonly record struct Reading(Progress Progress, OutcomeValue Outcome = default)
{
    /// <summary>
    /// Whether it counts towards a look: any outcome does, but for a time to an event only the event.
    /// </summary>
    public bool Counts => Progress == Progress.Measured && !Outcome.Censored;

    public static Reading Of(Patient patient, Endpoint endpoint)
    {
        var index = Fields.IndexOf(patient.Outcomes, endpoint.Name);
        if (index >= 0 && endpoint.ReadOutcome(patient.Outcomes[index].Value, out _) is { } outcome)
            return new Reading(Progress.Measured, outcome);
        if (endpoint.FollowUp == FollowUpRule.ToCutoff && EventFreeSoFar(patient, endpoint) is { } eventFree)
            return new Reading(Progress.Measured, eventFree);
        return new Reading(index >= 0 || patient.Withdrawn ? Progress.Missing : Progress.Pending);
    }

    /// <returns>Null if a date that it needs is not known.</returns>
    private static OutcomeValue? EventFreeSoFar(Patient patient, Endpoint endpoint)
    {
        if (patient.EnrolledAt is not { } enrolled)
            return null;
        if (!patient.Withdrawn)
            return OutcomeValue.OngoingSince(enrolled);
        return patient.WithdrawnAt is { } withdrawn
            ? new OutcomeValue(endpoint.TimeBetween(enrolled, withdrawn), Censored: true)
            : null;
    }
}
