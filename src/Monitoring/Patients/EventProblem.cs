namespace TrialMonitor.Monitoring;

/// <summary>Why an event is rejected.</summary>
/// <param name="Reason">It quotes no arm and no value, so that it is safe to show the sender.</param>
internal sealed record EventProblem(string Reason)
{
    public static EventProblem Retracted { get; } = new("the patient was retracted") { MayPassLater = true };

    /// <summary>Whether an amendment or a restoration could make the same event usable.</summary>
    public bool MayPassLater { get; init; }

    /// <summary>What the event names and the plan lacks, in words for the statistician alone.</summary>
    public string? UnknownName { get; init; }

    /// <summary>A fault of the event under this plan, which another plan might not find.</summary>
    public static EventProblem UnderPlan(string reason, string? unknownName = null) =>
        new(reason) { MayPassLater = true, UnknownName = unknownName };
}
