namespace TrialMonitor.Monitoring;

/// <summary>The values that an endpoint's patients have, on the scales that allow only so many.</summary>
internal sealed class DistinctOutcomes(Endpoint endpoint)
{
    private readonly Dictionary<long, int> patientsByValue = [];

    /// <summary>Whether the scale limits the values at all. If not, nothing is kept.</summary>
    public bool IsLimited => endpoint.Scale is Scale.Risk or Scale.Odds;

    /// <param name="inPlaceOf">An outcome that leaves as this one comes.</param>
    /// <returns>Why the outcome cannot join the others, to follow its name; null if it can.</returns>
    public string? Problem(OutcomeValue outcome, OutcomeValue? inPlaceOf = null)
    {
        var most = endpoint.Scale == Scale.Risk ? 2 : Endpoint.MaxOddsValues;
        var freesAValue = inPlaceOf is { } old && patientsByValue.GetValueOrDefault(old.Scaled) == 1;
        if (freesAValue || patientsByValue.Count < most || patientsByValue.ContainsKey(outcome.Scaled))
            return null;
        return endpoint.Scale == Scale.Risk
            ? "is a third value, and the risk scale takes two; for ordered values use the odds scale"
            : $"passes the limit of {most} distinct values on the odds scale; use fewer decimals, or another scale";
    }

    public void Add(OutcomeValue outcome)
    {
        if (IsLimited)
            patientsByValue[outcome.Scaled] = patientsByValue.GetValueOrDefault(outcome.Scaled) + 1;
    }

    public void Remove(OutcomeValue outcome)
    {
        if (!IsLimited)
            return;
        patientsByValue[outcome.Scaled]--;
        if (patientsByValue[outcome.Scaled] == 0)
            patientsByValue.Remove(outcome.Scaled);
    }
}
