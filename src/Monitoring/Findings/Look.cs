using System.Text.Json.Serialization;

namespace TrialMonitor.Monitoring;

/// <summary>One endpoint's analyses at one moment, each against every threshold. Once recorded it never changes.</summary>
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

    /// <summary><see cref="Patients"/> as a share of the planned patients, at most 1.</summary>
    public double? Fraction { get; init; }

    public required string PlanHash { get; init; }
    public required int AnalysesInPlan { get; init; }

    /// <summary>The pooled counts as they stood.</summary>
    public required Accrual Accrual { get; init; }

    public required IReadOnlyList<Analysis> Analyses { get; init; }
}

internal enum Trigger { Patients, Cron, Request, Close }

/// <summary>One endpoint, one subgroup factor and one treatment.</summary>
internal sealed record Analysis : Result
{
    [JsonConstructor]
    public Analysis() { }

    public Analysis(Result result) : base(result) { }

    [JsonPropertyOrder(-1)] public required string Endpoint { get; init; }
    [JsonPropertyOrder(-1)] public required string Subgroup { get; init; }
    [JsonPropertyOrder(-1)] public required string Treatment { get; init; }
    [JsonPropertyOrder(-1)] public required string Control { get; init; }

    public Better? Better { get; init; }

    /// <summary>Patients who have the outcome but lack this baseline factor, and so are in no stratum.</summary>
    [JsonPropertyOrder(1)] public required int WithoutBaseline { get; init; }

    /// <summary>Every stratum's patients who have no outcome.</summary>
    [JsonPropertyOrder(1)] public required IReadOnlyList<FollowUp> FollowUp { get; init; }

    /// <summary>Null in a summary, and empty in a look that did not test this analysis.</summary>
    [JsonPropertyOrder(1)] public IReadOnlyList<ThresholdCheck>? Thresholds { get; init; }

    [JsonIgnore]
    public AnalysisKey Key => new(Endpoint, Subgroup, Treatment);
}

/// <summary>Names an analysis across looks and amendments.</summary>
internal readonly record struct AnalysisKey(string Endpoint, string Subgroup, string Treatment)
{
    public bool Equals(AnalysisKey other) =>
        Labels.Same(Endpoint, other.Endpoint) && Labels.Same(Subgroup, other.Subgroup) && Labels.Same(Treatment, other.Treatment);

    public override int GetHashCode() =>
        HashCode.Combine(
            Labels.Comparer.GetHashCode(Endpoint), Labels.Comparer.GetHashCode(Subgroup), Labels.Comparer.GetHashCode(Treatment));
}

/// <summary>Pending outcomes may still come. Missing ones were reported missing, or the patient withdrew.</summary>
internal sealed record FollowUp(string Stratum, int TreatedPending, int ControlPending, int TreatedMissing, int ControlMissing);

/// <summary>An analysis against one threshold at one look.</summary>
/// <param name="P">The value that the rule compares with <paramref name="Level"/>.</param>
/// <param name="Alpha">This analysis's share of the threshold's alpha.</param>
internal sealed record ThresholdCheck(string Name, Rule Rule, double P, double Level, bool Crossed, double Alpha)
{
    /// <summary>Whether the rule bounds the chance of a false alarm over all looks.</summary>
    public bool Controlled => Rule != Rule.Nominal;

    /// <summary>What the spending rule has spent, this look included.</summary>
    public double? AlphaSpent { get; init; }

    /// <summary>The anytime rule's evidence at this look alone, as a natural logarithm.</summary>
    public double? LogEValue { get; init; }

    /// <summary>Why the level is zero, when it is.</summary>
    public CheckNote? Note { get; init; }
}

internal enum CheckNote
{
    /// <summary>The tested strata are as they were at the last look.</summary>
    NoNewData,

    /// <summary>What may be spent by now was already spent, as after an amendment or a retraction.</summary>
    NothingToSpend,

    /// <summary>All alpha is spent: the threshold can no longer be crossed.</summary>
    AlphaExhausted,
}
