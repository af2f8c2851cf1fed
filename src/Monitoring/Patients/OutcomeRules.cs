namespace TrialMonitor.Monitoring;

internal sealed class OutcomeRules(EventCheck check) : FieldRules("outcomes")
{
    /// <summary>Follow-up that the plan does not name grows too, so that an amendment finds it up to date.</summary>
    private static readonly Endpoint Unplanned = new("") { Scale = Scale.Hazard };

    protected override bool IsMissing(string name, string? value) =>
        check.Endpoint(name)?.IsMissing(value) ?? Labels.IsMissing(value);

    protected override bool Supersedes(string name, string? value, string? old)
    {
        var endpoint = check.Endpoint(name) ?? Unplanned;
        if (!endpoint.IsTimeToEvent || endpoint.ReadOutcome(value, out _) is not { } news)
            return false;

        // A plain number is left from before an amendment that changed the scale.
        return endpoint.ReadOutcome(old, out _) is { } known ? news.Supersedes(known) : endpoint != Unplanned;
    }

    protected override string? Contradicted(string name, string? old, string? value)
    {
        if (check.Endpoint(name) is not { } endpoint)
            return null;
        var isStaleNews = Supersedes(name, old, value) || endpoint.ReadOutcome(value, out _) is null;
        if (endpoint.IsTimeToEvent && isStaleNews)
            return null;
        return endpoint.ReadOutcome(old, out _) == endpoint.ReadOutcome(value, out _) ? null : endpoint.Name;
    }
}
