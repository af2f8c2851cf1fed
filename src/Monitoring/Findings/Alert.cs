namespace TrialMonitor.Monitoring;

/// <summary>What the board is told: that a threshold was crossed, or news of an earlier crossing.</summary>
internal sealed record Alert : Finding
{
    /// <summary>The same in every replay and on every retry.</summary>
    public required string Id { get; init; }

    public required string Trial { get; init; }
    public required string Endpoint { get; init; }
    public required string Subgroup { get; init; }
    public required string Treatment { get; init; }
    public required string Threshold { get; init; }
    public required AlertState State { get; init; }
    public required int Look { get; init; }

    /// <summary>The firing alert that this one follows.</summary>
    public string? RefersTo { get; init; }

    public required Rule Rule { get; init; }

    /// <summary>Whether the rule bounds the chance of a false alarm over all looks.</summary>
    public bool Controlled => Rule != Rule.Nominal;

    public required double P { get; init; }
    public required double Level { get; init; }
    public required string Message { get; init; }
    public DateTimeOffset? Cutoff { get; init; }
    public required string PlanHash { get; init; }
    public required Analysis Analysis { get; init; }
}
