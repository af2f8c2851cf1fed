namespace TrialMonitor.Monitoring;

/// <summary>When a retraction takes effect, and whom it bars.</summary>
internal static class RetractionRules
{
    /// <summary>Whether the patient can take no more events until they are restored.</summary>
    public static bool Bars(Patient patient, RulesVersion rules)
    {
        // Until the enrolment comes, nothing tells whether a dated retraction was meant for this patient.
        var isUndecided = rules > RulesVersion.First && patient.Arm is null && patient.Retraction?.Time is not null;
        return patient.Retracted && !isUndecided;
    }

    public static Patient Retract(Patient patient, DateTime? time)
    {
        if (patient.Retraction is not { } earlier)
            return patient with { Retraction = new Retraction(time), Retracted = true };
        var isUndated = earlier.Time is null || time is null;
        return patient with
        {
            Retraction = new Retraction(isUndated ? null : Times.Later(earlier.Time, time)),
            Retracted = true,
        };
    }

    /// <summary>
    /// A retraction that is dated before the enrolment was meant for someone else, whichever came first.
    /// </summary>
    public static Patient Settle(Patient patient, RulesVersion rules)
    {
        if (patient.Retraction is not { } retraction || rules == RulesVersion.First)
            return patient;
        return patient with { Retracted = !Times.IsDatedBefore(retraction.Time, patient.EnrolledAt) };
    }
}
