using static System.FormattableString;

namespace TrialMonitor.Simulation;

/// <summary>Puts assumptions into words, defaults included, so that a result can be read without its files.</summary>
internal sealed class AssumptionFacts(Plan plan, Assumptions assumed)
{
    private readonly string[] arms = [.. plan.Arms];

    public List<(string Term, string? Value)> All()
    {
        List<(string, string?)> facts =
        [
            (
                "Enrolment",
                Invariant($"steady over {assumed.Enrolment.TotalDays:N0} days from {assumed.Start:yyyy-MM-dd}")
            ),
            .. FollowUp(),
            ("Randomisation", Describe(assumed.Balance)),
        ];
        foreach (var stage in assumed.Stages)
            facts.Add((Invariant($"From patient {stage.After + 1}"), Describe(stage)));
        if (assumed.ResponseAdaptive is { } adaptive)
            facts.Add(("Allocation", Describe(adaptive)));
        if (assumed.Enrichment is { } enrichment)
            facts.Add(("Enrichment", Describe(enrichment)));
        foreach (var rule in assumed.Outcomes.Where((rule, i) => !IsReplaced(rule, assumed.Outcomes.Skip(i + 1))))
            facts.Add(("Outcome", Describe(rule)));
        foreach (var rule in assumed.Heterogeneity)
            facts.Add(("Heterogeneity", Describe(rule)));
        return facts;
    }

    private IEnumerable<(string, string?)> FollowUp()
    {
        var timed = plan.Endpoints.Where(endpoint => endpoint.IsTimeToEvent).ToList();
        if (timed.Count < plan.Endpoints.Count)
        {
            var outcomes = timed.Count == 0 ? "outcomes" : "outcomes other than times";
            yield return (
                "Follow-up",
                Invariant($"{outcomes} are known {assumed.FollowUp.TotalDays:N0} days after enrolment")
            );
        }

        if (timed.Any(endpoint => endpoint.FollowUp == FollowUpRule.LastContact))
            yield return (
                "Contacts",
                Invariant($"every {assumed.ContactInterval.TotalDays:N0} days, and at the close")
            );
        if (timed.Count > 0)
        {
            var planned = timed.Any(endpoint => endpoint.PlannedEvents is not null) ? "at the planned events, or " : "";
            yield return ("Close", Invariant($"{planned}after {assumed.Longest.TotalDays:N0} days"));
        }

        if (assumed.DropoutPerYear > 0)
            yield return ("Dropout", Invariant($"{100 * assumed.DropoutPerYear:G3}% a year"));
    }

    private static string Describe(Balance balance) =>
        balance switch
        {
            Balance.None => "simple; strata arrive at random",
            Balance.Arms => "balanced within strata, which arrive at random",
            _ => "balanced within strata, which arrive in step",
        };

    private string Describe(EnrolmentStage stage)
    {
        var strata = assumed.Factors.Select((subgroup, s) => Shares(subgroup.Name, subgroup.Strata, stage.Strata[s]));
        return string.Join("; ", strata.Prepend(Shares("arms", arms, stage.Arms)));
    }

    private static string Shares(string what, IReadOnlyList<string> names, double[] weights)
    {
        if (weights.Distinct().Count() == 1)
            return $"{what} even";
        var shares = names.Zip(weights, (name, weight) => Invariant($"{name} {100 * weight / weights.Sum():G3}%"));
        return $"{what} {string.Join(", ", shares)}";
    }

    private string Describe(ResponseAdaptive adaptive)
    {
        var within = adaptive.Within is { } subgroup ? $" within each {assumed.Factors[subgroup].Name}" : "";
        return $"leans to better {plan.Endpoints[adaptive.Endpoint].Name}{within} "
            + Invariant($"after {adaptive.After} patients, updated every {adaptive.Every}, floor {adaptive.Floor:G3}");
    }

    private string Describe(Enrichment enrichment) =>
        Invariant($"after {enrichment.After} patients, the {assumed.Factors[enrichment.Subgroup].Name} ")
        + $"with the least benefit in {plan.Endpoints[enrichment.Endpoint].Name} closes";

    private string Describe(OutcomeRule rule)
    {
        var endpoint = plan.Endpoints[rule.Endpoint];
        List<string> who = [endpoint.Name];
        if (rule.Arm is { } arm)
            who.Add(arms[arm]);
        if (rule.Stratum is { } only)
            who.Add($"{assumed.Factors[only.Subgroup].Name} {assumed.Factors[only.Subgroup].Strata[only.Stratum]}");

        List<string> what = [];
        if (rule.Distribution is not null)
            what.Add(rule.Distribution.Description);
        if (rule.Shift != 0 || rule is { Distribution: null, Trend: 0 })
            what.Add(Change(endpoint, rule.Shift));
        if (rule.Trend != 0)
            what.Add($"drifting to {Change(endpoint, rule.Trend)} by the last patient");
        return $"{string.Join(", ", who)}: {string.Join(", ", what)}";
    }

    private static string Change(Endpoint endpoint, double shift)
    {
        if (OutcomeModel.For(endpoint).RatioName is { } ratio)
            return Invariant($"{ratio} {Math.Exp(shift):G6}");
        return Invariant($"{(shift < 0 ? "" : "+")}{shift:G6}");
    }

    /// <summary>Whether a rule gives only a distribution, which later ones replace for every patient.</summary>
    private bool IsReplaced(OutcomeRule rule, IEnumerable<OutcomeRule> later)
    {
        if (rule.Shift != 0 || rule.Trend != 0)
            return false;
        var others = later.Where(other => other.Endpoint == rule.Endpoint && other.Distribution is not null).ToList();
        var replacedAtOnce = others.Any(other => other.Arm is null && other.Stratum is null);
        var replacedByArm = others.Select(other => other.Arm).OfType<int>().Distinct().Count() == arms.Length;
        var replacedByStratum = others
            .Select(other => other.Stratum)
            .OfType<StratumIndex>()
            .Distinct()
            .CountBy(stratum => stratum.Subgroup)
            .Any(covered => covered.Value == assumed.Factors[covered.Key].Strata.Count);
        return replacedAtOnce || replacedByArm || replacedByStratum;
    }
}
