namespace TrialMonitor.Monitoring;

/// <summary>
/// Holds each endpoint to the number of values that its scale allows. It counts every patient who is not retracted,
/// with or without an arm, so that no verdict depends on one.
/// </summary>
internal sealed class ValueLimits
{
    private readonly List<(Endpoint Endpoint, DistinctOutcomes Values)> limited;

    public ValueLimits(Plan plan, IReadOnlyList<Patient> patients)
    {
        limited = [.. plan.Endpoints.Select(endpoint => (endpoint, new DistinctOutcomes(endpoint)))];
        limited.RemoveAll(one => !one.Values.IsLimited);
        for (var i = 0; i < patients.Count && limited.Count > 0; i++)
            Move(null, patients[i]);
    }

    /// <summary>Why a patient may not change so; null if they may.</summary>
    public EventProblem? Problem(Patient? before, Patient after)
    {
        foreach (var (endpoint, values) in limited)
        {
            var old = OutcomeOf(before, endpoint);
            if (OutcomeOf(after, endpoint) is not { } outcome || outcome == old)
                continue;
            if (values.Problem(outcome, inPlaceOf: old) is { } problem)
                return EventProblem.UnderPlan(
                    $"'outcomes.{endpoint.Name}' {problem}",
                    $"one more value of {endpoint.Name}"
                );
        }

        return null;
    }

    public void Move(Patient? before, Patient after)
    {
        foreach (var (endpoint, values) in limited)
        {
            if (OutcomeOf(before, endpoint) is { } old)
                values.Remove(old);
            if (OutcomeOf(after, endpoint) is { } outcome)
                values.Add(outcome);
        }
    }

    private static OutcomeValue? OutcomeOf(Patient? patient, Endpoint endpoint) =>
        patient is null || patient.Retracted
            ? null
            : endpoint.ReadOutcome(Fields.ValueOf(patient.Outcomes, endpoint.Name), out _);
}
