namespace TrialMonitor.Monitoring;

/// <summary>
/// One endpoint's analyses at one moment, each against every threshold. Once recorded it never changes.
/// </summary>
internal sealed record Look : Finding
{
    public required string Trial { get; init; }
    public required string Endpoint { get; init; }

    /// <summary>Counts this endpoint's looks from 1.</summary>
    public required int Number { get; init; }

    public required Trigger Trigger { get; init; }

    /// <summary>When the clock asked for it, for a cron look.</summary>
    public DateTimeOffset? Due { get; init; }

    /// <summary>The latest time of any accepted event.</summary>
    public DateTimeOffset? Cutoff { get; init; }

    /// <summary>Patients who have this endpoint's outcome, in all arms.</summary>
    public required int Patients { get; init; }

    /// <summary>For a time to an event, the events in all arms.</summary>
    public int? Events { get; init; }

    /// <summary>The patients, or the events, as a share of those planned, and at most 1.</summary>
    public double? Fraction { get; init; }

    public required string PlanHash { get; init; }
    public required int AnalysesInPlan { get; init; }

    /// <summary>The pooled counts as they stood.</summary>
    public required Accrual Accrual { get; init; }

    public required IReadOnlyList<Analysis> Analyses { get; init; }
}
