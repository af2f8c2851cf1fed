namespace TrialMonitor.Monitoring;

/// <summary>Decides whether a plan file may replace the plan that a trial is running under.</summary>
internal static class Amendments
{
    /// <param name="history">The trial's journalled plans, oldest first.</param>
    /// <param name="source">Names the file in an error.</param>
    /// <returns>Whether <paramref name="plan"/> is new, and must be journalled.</returns>
    /// <exception cref="UnusableInputException">It differs from the plan in force and gives no new reason.</exception>
    public static bool IsNew(Plan plan, IReadOnlyList<Plan> history, string source)
    {
        if (history is not [.., var current])
            return true;
        if (plan.Hash == current.Hash)
            return false;

        if (SwapsRules(plan, history))
        {
            throw new UnusableInputException(
                $"{source}: thresholds: an amendment cannot swap the spending and anytime rules or change an "
                    + "effect_size, because that would return spent alpha. Keep the old threshold beside the new one."
            );
        }

        // An old file that comes back carries a reason that was already used, so it cannot undo an amendment.
        if (plan.Amendment is not null && history.All(earlier => earlier.Amendment != plan.Amendment))
            return true;

        throw new UnusableInputException(
            string.Join(
                '\n',
                [
                    $"{source}: this plan differs from the one that trial {plan.Trial} is running under:",
                    .. PlanSettings.Difference(current, plan).Select(line => "  " + line),
                    "Restore the file, or amend the plan: "
                        + "add the key 'amendment' with a reason that was not used before.",
                ]
            )
        );
    }

    /// <summary>
    /// Whether one kind of controlled threshold takes the place of another, whose evidence it cannot take over.
    /// </summary>
    private static bool SwapsRules(Plan plan, IReadOnlyList<Plan> history)
    {
        var surpluses = history
            .Append(plan)
            .SelectMany(Kinds)
            .Distinct()
            .Select(kind => Kinds(plan).Count(kind.Equals) - history.Max(earlier => Kinds(earlier).Count(kind.Equals)))
            .ToList();
        return surpluses.Exists(surplus => surplus > 0) && surpluses.Exists(surplus => surplus < 0);

        static IEnumerable<(Rule, double)> Kinds(Plan plan) =>
            plan
                .Thresholds.Where(threshold => threshold.Rule != Rule.Nominal)
                .Select(threshold => (threshold.Rule, threshold.EffectSize));
    }
}
