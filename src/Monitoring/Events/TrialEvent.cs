namespace TrialMonitor.Monitoring;

/// <summary>Something that happened to one patient. Values stay text until a plan says how to read them.</summary>
internal sealed record TrialEvent(string Id, EventType Type, string Patient)
{
    /// <summary>May be left out where the route or the plan already names the trial.</summary>
    public string? Trial { get; init; }

    public DateTimeOffset? Time { get; init; }
    public string? Arm { get; init; }

    /// <summary>The arm was given as null, which in a correction removes it.</summary>
    public bool ClearsArm { get; init; }

    public Field[] Baseline { get; init; } = [];
    public Field[] Outcomes { get; init; } = [];
    public string? Reason { get; init; }
}

internal enum EventType { Enrolled, Outcome, Correction, Withdrawal, Retraction }

/// <summary>A baseline factor or an outcome. A number's value is its decimal text.</summary>
internal readonly record struct Field(string Name, string? Value);

/// <summary>An event, or why its bytes are not one. A problem never quotes the input, so it is safe to show anyone.</summary>
/// <param name="Trial">The trial that the input names, if that much could be read.</param>
internal readonly record struct ParsedEvent(TrialEvent? Event, string? Problem, string? Trial);
