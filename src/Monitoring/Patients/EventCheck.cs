namespace TrialMonitor.Monitoring;

/// <summary>Checks an event against the plan alone, whatever came before it. Problems quote no arm and no value.</summary>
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

    private string? ShapeProblem(TrialEvent e) =>
        e switch
        {
            { Type: EventType.Enrolled, Arm: null } => "an enrolment needs an 'arm'",
            { Type: EventType.Outcome, Outcomes: [] } => "an outcome event needs 'outcomes'",
            { Type: EventType.Outcome } when !NamesAnEndpoint(e.Outcomes) =>
                "'outcomes' names no endpoint of the plan; the nearest is "
                    + $"'{Labels.Nearest(e.Outcomes[0].Name, plan.Endpoints.Select(x => x.Name))[0]}'",
            { Type: EventType.Correction, Arm: null, ClearsArm: false, Baseline: [], Outcomes: [] } =>
                "a correction needs 'arm', 'baseline' or 'outcomes'",
            { Arm: not null, Time: null } when hasWindows =>
                "'time' is missing, and the plan needs it to find concurrent controls",
            _ => null,
        };

    private string? ValueProblem(TrialEvent e)
    {
        string? problem = null;
        if (e.Arm is not null && arms.Find(e.Arm) is null)
            return "'arm' is not one of the plan's arms";
        foreach (var field in e.Baseline)
        {
            if (
                Subgroup(field.Name) is { } subgroup
                && subgroup.Read(field.Value, out problem) is null
                && problem is not null
            )
                return $"'baseline.{subgroup.Name}' {problem}";
        }

        foreach (var field in e.Outcomes)
        {
            if (
                Endpoint(field.Name) is { } endpoint
                && endpoint.Read(field.Value, out problem) is null
                && problem is not null
            )
                return $"'outcomes.{endpoint.Name}' {problem}";
        }

        return null;
    }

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
