namespace TrialMonitor.Monitoring;

/// <summary>Checks an event against the plan alone, whatever came before it.</summary>
internal sealed class EventCheck(Plan plan)
{
    private readonly LabelIndex arms = plan.IndexArms();
    private readonly LabelIndex endpoints = new(plan.Endpoints.Select(endpoint => endpoint.Name));
    private readonly LabelIndex subgroups = new(plan.Subgroups.Select(subgroup => subgroup.Name));
    private readonly bool hasWindows = plan.Treatments.Any(treatment => treatment.HasWindow);

    public Endpoint? Endpoint(string name) => endpoints.Find(name) is { } index ? plan.Endpoints[index] : null;

    public Subgroup? Subgroup(string name) => subgroups.Find(name) is { } index ? plan.Subgroups[index] : null;

    public BlockFactor? BlockFactor(string name) =>
        plan.CompareWithin?.Factors.FirstOrDefault(factor => Labels.Same(factor.Name, name));

    /// <summary>Whether two names are of one arm: the same name, or its old and its new.</summary>
    public bool IsSameArm(string? first, string? second) =>
        Labels.Same(first, second) || (arms.Find(first) is { } arm && arm == arms.Find(second));

    /// <returns>Why the event is unusable, or null. It quotes no arm and no value.</returns>
    public string? Problem(TrialEvent e, bool blinded = false) => Find(e, blinded)?.Reason;

    /// <param name="blinded">Whether its source must not learn an arm, and so may not try one.</param>
    public EventProblem? Find(TrialEvent e, bool blinded)
    {
        if (e.Trial is not null && !Labels.Same(e.Trial, plan.Trial))
            return new EventProblem("the event belongs to another trial");
        if (blinded && (e.Arm is not null || e.ClearsArm))
            return new EventProblem("a blinded source cannot send an 'arm'");
        if (e.Type is EventType.Correction or EventType.Retraction or EventType.Restoration && e.Reason is null)
            return new EventProblem($"a {JsonFormat.Name(e.Type)} needs a 'reason'");
        if (e.Type is EventType.Retraction or EventType.Restoration)
            return null;
        return WhatIsLacking(e, blinded) is { } lack ? new EventProblem(lack) : PlanProblem(e) ?? ValueProblem(e);
    }

    private static string? WhatIsLacking(TrialEvent e, bool blinded)
    {
        var givesNothing = e.Arm is null && !e.ClearsArm && e.Baseline.Length == 0 && e.Outcomes.Length == 0;
        return e.Type switch
        {
            EventType.Enrolled when e.Arm is null && !blinded => "an enrolment needs an 'arm'",
            EventType.Outcome when e.Outcomes.Length == 0 => "an outcome event needs 'outcomes'",
            EventType.Correction when givesNothing => "a correction needs 'arm', 'baseline' or 'outcomes'",
            _ => null,
        };
    }

    private EventProblem? PlanProblem(TrialEvent e)
    {
        if (e.Type == EventType.Outcome && !NamesAnEndpoint(e.Outcomes))
        {
            var name = e.Outcomes[0].Name;
            var nearest = Labels.Nearest(name, plan.Endpoints.Select(endpoint => endpoint.Name))[0];
            return EventProblem.UnderPlan(
                $"'outcomes' names no endpoint of the plan; the nearest is '{nearest}'",
                $"the endpoint {Quote(name)}"
            );
        }

        if (hasWindows && e.Arm is not null && e.Time is null)
            return EventProblem.UnderPlan("'time' is missing, and the plan needs it to find concurrent controls");
        if (e.Arm is not null && arms.Find(e.Arm) is null)
            return EventProblem.UnderPlan("'arm' is not one of the plan's arms", $"the arm {Quote(e.Arm)}");
        return null;
    }

    private EventProblem? ValueProblem(TrialEvent e)
    {
        foreach (var field in e.Baseline)
        {
            if (Subgroup(field.Name) is not { } subgroup)
                continue;
            subgroup.Read(field.Value, out var problem);
            if (problem is null)
                continue;
            var unknown = $"the level {Quote(field.Value)} of {subgroup.Name}";
            return EventProblem.UnderPlan($"'baseline.{subgroup.Name}' {problem}", unknown);
        }

        foreach (var field in e.Outcomes)
        {
            if (Endpoint(field.Name) is not { } endpoint)
                continue;
            endpoint.ReadOutcome(field.Value, out var problem);
            if (problem is not null)
                return EventProblem.UnderPlan($"'outcomes.{endpoint.Name}' {problem}");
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

    private static string Quote(string? text) => $"\"{Labels.Shortened(text ?? "")}\"";
}
