namespace TrialMonitor.Monitoring;

/// <summary>
/// Decides, from the plans alone, whether a file may replace the one that a trial is running under.
/// <see cref="AmendmentPreview"/> decides what depends on the patients.
/// </summary>
internal static class Amendments
{
    /// <param name="history">The trial's journalled plans, oldest first.</param>
    /// <param name="source">Names the file in an error.</param>
    /// <exception cref="UnusableInputException">
    /// It would return spent alpha, or differs and gives no new reason.
    /// </exception>
    public static PlanChange Classify(Plan plan, IReadOnlyList<Plan> history, string source)
    {
        if (history is not [.., var current])
            return PlanChange.First;
        if (plan.Hash == current.Hash)
            return plan.Names.SameAs(current.Names) ? PlanChange.None : PlanChange.Relabelled;

        if (SwapsRules(plan, history))
        {
            throw new UnusableInputException(
                $"{source}: thresholds: an amendment cannot swap the spending and anytime rules or change an "
                    + "effect_size, because that would return spent alpha. Keep the old threshold beside the new one."
            );
        }

        // An old file that comes back carries a reason that was already used, so it cannot undo an amendment.
        if (plan.Amendment is not null && history.All(earlier => earlier.Amendment != plan.Amendment))
            return PlanChange.Amended;

        string[] lines =
        [
            $"{source}: this plan differs from the one that trial {plan.Trial} is running under:",
            .. PlanSettings.Difference(current, plan).Select(line => "  " + line),
            "Restore the file, or amend the plan: add the key 'amendment' with a reason that was not used before.",
        ];
        throw new UnusableInputException(string.Join('\n', lines));
    }

    /// <summary>
    /// Whether a controlled threshold would start afresh in place of one whose evidence it cannot take over.
    /// </summary>
    private static bool SwapsRules(Plan plan, IReadOnlyList<Plan> history)
    {
        var lineage = new ThresholdLineage();
        List<int> current = [];
        foreach (var earlier in history)
            current = lineage.Follow(earlier);
        var known = lineage.Known.ToList();
        var places = lineage.Follow(plan);

        var kept = places.FindAll(place => place < known.Count);
        if (kept.Exists(place => known[place].EffectSize != lineage.Known[place].EffectSize))
            return true;

        var addsOne = places.Exists(place => place >= known.Count && IsControlled(place));
        var dropsOne = current.Except(kept).Any(IsControlled);
        var droppedAllBefore = known.Exists(threshold => threshold.Rule != Rule.Nominal) && !kept.Exists(IsControlled);
        return addsOne && (dropsOne || droppedAllBefore);

        bool IsControlled(int place) => lineage.Known[place].Rule != Rule.Nominal;
    }
}
