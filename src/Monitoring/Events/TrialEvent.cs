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
