using System.Diagnostics.CodeAnalysis;

namespace TrialMonitor.Monitoring;

/// <summary>
/// What is in force in a trial now. Every part of the fold reads it, and only <see cref="TrialFold"/> changes it.
/// </summary>
internal sealed class TrialContext
{
    private readonly LastingNames treatments = new();
    private readonly Dictionary<string, LastingNames> strata = new(Labels.Comparer);

    public TrialContext(Plan plan, FoldOptions options)
    {
        Limits = options.Limits;
        Rules = options.Rules;
        Detail = options.Detail;
        Adopt(plan);
    }

    public Plan Plan { get; private set; }
    public string PlanHash { get; private set; }
    public Limits Limits { get; set; }
    public RulesVersion Rules { get; set; }
    public ResultDetail Detail { get; }

    /// <summary>The latest time of any accepted event.</summary>
    public DateTimeOffset? Cutoff { get; set; }

    public bool Closed { get; set; }

    [MemberNotNull(nameof(Plan), nameof(PlanHash))]
    public void Adopt(Plan plan)
    {
        Plan = plan;
        PlanHash = plan.Hash;
        treatments.Follow(plan.Treatments.Select(treatment => treatment.Name), plan.RenamedArms);
        foreach (var subgroup in plan.Subgroups)
        {
            strata.TryAdd(subgroup.Name, new LastingNames());
            strata[subgroup.Name].Follow(subgroup.Strata, subgroup.RenamedLevels);
        }
    }

    /// <summary>The key of one of the plan's analyses, which a renamed treatment keeps.</summary>
    public AnalysisKey KeyOf(Endpoint endpoint, Subgroup subgroup, Treatment treatment) =>
        new(endpoint.Name, subgroup.Name, treatments.KeyOf(treatment.Name));

    /// <summary>The keys of one of the plan's subgroups' strata, which renamed levels keep.</summary>
    public string[] StratumKeysOf(Subgroup subgroup) => [.. subgroup.Strata.Select(strata[subgroup.Name].KeyOf)];

    /// <summary>The latest time that an event may bear, given the service's clock.</summary>
    public DateTimeOffset? LatestCredible(DateTimeOffset? now)
    {
        if (now is not { } time || (DateTimeOffset.MaxValue - time).Days <= Limits.MaxFutureDays)
            return null;
        return time.AddDays(Limits.MaxFutureDays);
    }
}
