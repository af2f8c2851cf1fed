namespace TrialMonitor.Simulation;

/// <summary>Reads and validates an assumptions file. The rest comes from <see cref="DefaultAssumptions"/>.</summary>
internal static class AssumptionsReader
{
    private const int MaxDays = 36_500;

    /// <param name="source">Names the text in errors, such as its file's path.</param>
    /// <exception cref="UnusableInputException">The message gives the line, the field and the cause.</exception>
    public static Assumptions Read(string yaml, string source, Plan plan, PilotReader? pilots = null)
    {
        var root = YamlTree
            .Parse(yaml, source)
            .Keys(
                "patients",
                "start",
                "enrolment_days",
                "follow_up_days",
                "balance",
                "stages",
                "response_adaptive",
                "enrichment",
                "outcomes",
                "heterogeneity"
            );
        var defaults = DefaultAssumptions.For(plan);
        var patients = root["patients"]?.Integer(1, DefaultAssumptions.MaxPatients) ?? defaults.Patients;
        var outcomes = new OutcomeReader(plan, pilots);
        return new Assumptions
        {
            Patients = patients,
            Start = root["start"] is { } start ? ReadStart(start) : defaults.Start,
            Enrolment = root["enrolment_days"] is { } days
                ? TimeSpan.FromDays(days.Integer(1, MaxDays))
                : defaults.Enrolment,
            FollowUp = TimeSpan.FromDays(root["follow_up_days"]?.Integer(0, MaxDays) ?? 0),
            Balance = root["balance"]?.Choice<Balance>() ?? defaults.Balance,
            Stages = ReadStages(root["stages"], defaults.Stages[0], plan, patients),
            ResponseAdaptive = root["response_adaptive"] is { } adaptive
                ? ReadResponseAdaptive(adaptive, plan, patients)
                : null,
            Enrichment = root["enrichment"] is { } enrichment ? ReadEnrichment(enrichment, plan, patients) : null,
            Outcomes =
            [
                .. defaults.Outcomes,
                .. root["outcomes"]?.List(outcomes.Common).SelectMany(rules => rules) ?? [],
            ],
            Heterogeneity = [.. root["heterogeneity"]?.List(outcomes.Heterogeneous).SelectMany(rules => rules) ?? []],
        };
    }

    private static DateTimeOffset ReadStart(PlanNode node)
    {
        if (Times.Parse(node.Text()) is not { Year: >= 1900 and <= 2400 } time)
            throw node.Error($"'{node.Text()}' is not a date such as 2026-03-01");
        return time;
    }

    private static List<EnrolmentStage> ReadStages(PlanNode? list, EnrolmentStage even, Plan plan, int patients)
    {
        List<EnrolmentStage> stages = [even];
        foreach (var node in list?.List(item => item.Keys("after", "strata", "arms")) ?? [])
        {
            var before = stages[^1];
            var after = node["after"]?.Integer(0, patients - 1) ?? 0;
            if (stages.Count > 1 && after <= before.After)
                throw node.Error($"'after' must be above the previous stage's, {before.After}");

            var strata = before.Strata.ToArray();
            foreach (var (name, weights) in node["strata"]?.Entries() ?? [])
            {
                var subgroup = weights.IndexIn(plan.Subgroups.Select(s => s.Name), name);
                strata[subgroup] = Reweigh(strata[subgroup], weights, plan.Subgroups[subgroup].Strata);
            }

            var arms = node["arms"] is { } allocation ? Reweigh(before.Arms, allocation, [.. plan.Arms]) : before.Arms;
            if (arms[0] == 0)
                throw node.Required("arms").Error("the control's weight must be above 0");
            stages.Add(new EnrolmentStage(after, strata, arms));
        }

        var replacesEven = stages.Count > 1 && stages[1].After == 0;
        return replacesEven ? stages[1..] : stages;
    }

    private static double[] Reweigh(double[] before, PlanNode node, IReadOnlyList<string> names)
    {
        var weights = before.ToArray();
        foreach (var (name, weight) in node.Entries())
            weights[weight.IndexIn(names, name)] = weight.Weight();
        return node.NotAllZero(weights);
    }

    private static ResponseAdaptive ReadResponseAdaptive(PlanNode node, Plan plan, int patients)
    {
        node.Keys("after", "every", "endpoint", "within", "floor");
        var evenShare = 1.0 / (plan.Treatments.Count + 1);
        var floor = node["floor"]?.Positive() ?? evenShare / 2;
        if (floor > evenShare)
            throw node.Required("floor").Error($"it must be at most an even share, {Figures.Number(evenShare)}");
        return new ResponseAdaptive(
            node.Required("after").Integer(1, patients - 1),
            node["every"]?.Integer(1) ?? 1,
            node["endpoint"]?.EndpointIn(plan) ?? 0,
            node["within"]?.SubgroupIn(plan),
            floor
        );
    }

    private static Enrichment ReadEnrichment(PlanNode node, Plan plan, int patients) =>
        new(
            node.Keys("after", "endpoint", "subgroup").Required("after").Integer(1, patients - 1),
            node["endpoint"]?.EndpointIn(plan) ?? 0,
            node.OwnSubgroup(plan)
        );
}
