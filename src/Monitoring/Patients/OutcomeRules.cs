namespace TrialMonitor.Monitoring;

internal sealed class OutcomeRules(EventCheck check) : FieldRules("outcomes")
{
    protected override bool IsMissing(string name, string? value) =>
        check.Endpoint(name)?.IsMissing(value) ?? Labels.IsMissing(value);

    protected override string? Contradicted(string name, string? old, string? value)
    {
        if (check.Endpoint(name) is not { } endpoint)
            return null;
        return endpoint.ReadOutcome(old, out _) == endpoint.ReadOutcome(value, out _) ? null : endpoint.Name;
    }
}
