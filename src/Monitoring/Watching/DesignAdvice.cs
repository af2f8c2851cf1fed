namespace TrialMonitor.Monitoring;

/// <summary>
/// Notices, at a look, that the data call for periods or for the weighted statistic. It says each once.
/// </summary>
internal sealed class DesignAdvice(TrialContext trial, Notifier notifier)
{
    private const int MostEvenRatio = 5;

    private readonly SortedSet<string> drifting = new(StringComparer.Ordinal);
    private readonly Dictionary<string, List<string>> unequalByEndpoint = new(Labels.Comparer);
    private readonly HashSet<NoticeCause> told = [];

    public void NoteLook(Look look, Endpoint endpoint, AnalysisSet analyses)
    {
        if (trial.Plan.CompareWithin?.Periods is null)
            drifting.UnionWith(analyses.WithChangingAllocation().Select(subgroup => subgroup.Name));
        if (endpoint.TakesUTest)
            unequalByEndpoint[endpoint.Name] =
            [
                .. look.Analyses.Where(IsUnequal).Select(analysis => analysis.Subgroup),
            ];

        foreach (var caution in Cautions())
        {
            if (notifier.IsOn && told.Add(caution.Cause))
                notifier.Send(caution with { Endpoint = look.Endpoint }, look.Number);
        }
    }

    /// <summary>Forgets what voided looks showed.</summary>
    public void Reset()
    {
        drifting.Clear();
        unequalByEndpoint.Clear();
    }

    public IEnumerable<Limitation> Cautions()
    {
        if (trial.Plan.CompareWithin?.Periods is null && Factors(drifting) is { } changed)
        {
            yield return new Limitation(
                NoticeCause.AllocationDrift,
                $"The share of patients on each treatment has changed over time within the subgroups of {changed}. "
                    + "If outcomes have changed over time too, that can raise a false alert.",
                "The plan has no periods. To compare patients only with those who enrolled at about the same time, "
                    + "add periods under compare_within."
            );
        }

        var unequalFactors = unequalByEndpoint.Values.SelectMany(factors => factors);
        if (trial.Plan.Statistic == Statistic.Paper && Factors(unequalFactors) is { } unequal)
        {
            yield return new Limitation(
                NoticeCause.UnequalStrata,
                $"The subgroups of {unequal} differ more than fivefold in size. The test weighs them all alike, so the "
                    + "small ones can hide a difference between the large ones.",
                "A plan with statistic: weighted weighs them by size, which the paper's statistic does not."
            );
        }
    }

    private static bool IsUnequal(Analysis analysis)
    {
        var sizes = analysis.Strata.Select(stratum => stratum.Treated + stratum.Control).ToList();
        return analysis.Status == AnalysisStatus.Tested && sizes.Max() > MostEvenRatio * sizes.Min();
    }

    /// <returns>The labels of those that are still in the plan; null if none is.</returns>
    private string? Factors(IEnumerable<string> names)
    {
        var found = names.ToHashSet(Labels.Comparer);
        var labels = trial.Plan.Subgroups.Where(one => found.Contains(one.Name)).Select(one => one.Label ?? one.Name);
        return found.Count == 0 ? null : Wording.List([.. labels]);
    }
}
