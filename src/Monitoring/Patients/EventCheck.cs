namespace TrialMonitor.Monitoring;

/// <summary>
/// Checks an event against the plan alone, whatever came before it. Problems quote no arm and no value.
/// </summary>
internal sealed class EventCheck(Plan plan)
{
    private readonly LabelIndex arms = new(plan.Arms);
    private readonly LabelIndex endpoints = new(plan.Endpoints.Select(endpoint => endpoint.Name));
    private readonly LabelIndex subgroups = new(plan.Subgroups.Select(subgroup => subgroup.Name));
    private readonly bool hasWindows = plan.Treatments.Any(treatment => treatment.HasWindow);

    public Endpoint? Endpoint(string name) => endpoints.Find(name) is { } index ? plan.Endpoints[index] : null;

    public Subgroup? Subgroup(string name) => subgroups.Find(name) is { } index ? plan.Subgroups[index] : null;

    /// <returns>Why the event is unusable, or null.</returns>
    public string? Problem(TrialEvent e)
    {
        if (e.Trial is not null && !Labels.Same(e.Trial, plan.Trial))
            return "the event belongs to another trial";
        if (e.Type is EventType.Correction or EventType.Retraction && e.Reason is null)
            return $"a {JsonFormat.Name(e.Type)} needs a 'reason'";
        return e.Type == EventType.Retraction ? null : ShapeProblem(e) ?? ValueProblem(e);
    }

    private string? ShapeProblem(TrialEvent e)
    {
        var givesNothing = e.Arm is null && !e.ClearsArm && e.Baseline.Length == 0 && e.Outcomes.Length == 0;
        if (e.Type == EventType.Enrolled && e.Arm is null)
            return "an enrolment needs an 'arm'";
        if (e.Type == EventType.Outcome && e.Outcomes.Length == 0)
            return "an outcome event needs 'outcomes'";
        if (e.Type == EventType.Outcome && !NamesAnEndpoint(e.Outcomes))
            return $"'outcomes' names no endpoint of the plan; the nearest is '{NearestEndpoint(e.Outcomes[0].Name)}'";
        if (e.Type == EventType.Correction && givesNothing)
            return "a correction needs 'arm', 'baseline' or 'outcomes'";
        if (hasWindows && e.Arm is not null && e.Time is null)
            return "'time' is missing, and the plan needs it to find concurrent controls";
        return null;
    }

    private string? ValueProblem(TrialEvent e)
    {
        if (e.Arm is not null && arms.Find(e.Arm) is null)
            return "'arm' is not one of the plan's arms";
        foreach (var field in e.Baseline)
        {
            if (Subgroup(field.Name) is not { } subgroup)
                continue;
            subgroup.Read(field.Value, out var problem);
            if (problem is not null)
                return $"'baseline.{subgroup.Name}' {problem}";
        }

        foreach (var field in e.Outcomes)
        {
            if (Endpoint(field.Name) is not { } endpoint)
                continue;
            endpoint.ReadOutcome(field.Value, out var problem);
            if (problem is not null)
                return $"'outcomes.{endpoint.Name}' {problem}";
        }

        return null;
    }

    private string NearestEndpoint(string name) =>
        Labels.Nearest(name, plan.Endpoints.Select(endpoint => endpoint.Name))[0];

    private bool NamesAnEndpoint(Field[] outcomes)
    {
        foreach (var field in outcomes)
        {
            if (endpoints.Find(field.Name) is not null)
                return true;
        }

        return false;
    }
}
