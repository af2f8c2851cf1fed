using IncrementalStats;
using TrialMonitor.Simulation;
using static System.FormattableString;

namespace TrialMonitor.Simulating;

/// <summary>Puts assumptions into words, defaults included, so that a result can be read without its files.</summary>
internal sealed class AssumptionFacts(Plan plan)
{
    private readonly string[] arms = [.. plan.Arms];

    public IEnumerable<(string, string?)> Of(Assumptions assumed)
    {
        yield return (
            "Enrolment",
            Invariant($"steady over {assumed.Enrolment.TotalDays:N0} days from {assumed.Start:yyyy-MM-dd}")
        );
        yield return (
            "Follow-up",
            Invariant($"outcomes are known {assumed.FollowUp.TotalDays:N0} days after enrolment")
        );
        yield return (
            "Randomisation",
            assumed.Balance switch
            {
                Balance.None => "simple; strata arrive at random",
                Balance.Arms => "balanced within strata, which arrive at random",
                _ => "balanced within strata, which arrive in step",
            }
        );
        foreach (var stage in assumed.Stages)
            yield return (Invariant($"From patient {stage.After + 1}"), Shares(stage));

        if (assumed.ResponseAdaptive is { } adaptive)
        {
            var within = adaptive.Within is { } s ? $" within each {plan.Subgroups[s].Name}" : "";
            yield return (
                "Allocation",
                $"leans to better {plan.Endpoints[adaptive.Endpoint].Name}{within} "
                    + Invariant(
                        $"after {adaptive.After} patients, updated every {adaptive.Every}, floor {adaptive.Floor:G3}"
                    )
            );
        }

        if (assumed.Enrichment is { } enrichment)
        {
            yield return (
                "Enrichment",
                Invariant($"after {enrichment.After} patients, the {plan.Subgroups[enrichment.Subgroup].Name} ")
                    + $"with the least benefit in {plan.Endpoints[enrichment.Endpoint].Name} closes"
            );
        }

        foreach (var rule in assumed.Outcomes.Where((rule, i) => !IsReplaced(rule, assumed.Outcomes.Skip(i + 1))))
            yield return ("Outcome", Describe(rule));
        foreach (var rule in assumed.Heterogeneity)
            yield return ("Heterogeneity", Describe(rule));
    }

    /// <summary>Whether a rule gives only a distribution, which later ones replace for every patient.</summary>
    private bool IsReplaced(OutcomeRule rule, IEnumerable<OutcomeRule> later)
    {
        var replacing = later
            .Where(other => other.Endpoint == rule.Endpoint && other.Distribution is not null)
            .ToList();
        return rule is { Shift: 0, Trend: 0 }
            && (
                replacing.Any(other => other is { Arm: null, Stratum: null })
                || replacing.Select(other => other.Arm).OfType<int>().Distinct().Count() == arms.Length
                || replacing
                    .Select(other => other.Stratum)
                    .OfType<StratumIndex>()
                    .Distinct()
                    .CountBy(stratum => stratum.Subgroup)
                    .Any(covered => covered.Value == plan.Subgroups[covered.Key].Strata.Count)
            );
    }

    private string Shares(Stage stage) =>
        string.Join(
            "; ",
            plan.Subgroups.Select((subgroup, s) => Shares(subgroup.Name, subgroup.Strata, stage.Strata[s]))
                .Prepend(Shares("arms", arms, stage.Arms))
        );

    private static string Shares(string what, IReadOnlyList<string> names, double[] weights) =>
        weights.Distinct().Count() == 1
            ? $"{what} even"
            : $"{what} {string.Join(", ", names.Zip(weights, (name, weight) => Invariant($"{name} {100 * weight / weights.Sum():G3}%")))}";

    private string Describe(OutcomeRule rule)
    {
        var endpoint = plan.Endpoints[rule.Endpoint];
        string?[] who =
        [
            endpoint.Name,
            rule.Arm is { } arm ? arms[arm] : null,
            rule.Stratum is var (s, stratum) ? $"{plan.Subgroups[s].Name} {plan.Subgroups[s].Strata[stratum]}" : null,
        ];
        string?[] what =
        [
            rule.Distribution?.Description,
            rule.Shift != 0 || rule is { Distribution: null, Trend: 0 } ? Change(rule.Shift) : null,
            rule.Trend != 0 ? $"drifting to {Change(rule.Trend)} by the last patient" : null,
        ];
        return $"{string.Join(", ", who.OfType<string>())}: {string.Join(", ", what.OfType<string>())}";

        string Change(double shift) =>
            endpoint.Scale == Scale.Ratio
                ? Invariant($"×{Math.Exp(shift):G6}")
                : Invariant($"{(shift < 0 ? "" : "+")}{shift:G6}");
    }
}
