namespace TrialMonitor.Simulation;

/// <summary>Reads and validates an assumptions file. The rest comes from <see cref="DefaultAssumptions"/>.</summary>
internal static class AssumptionsReader
{
    private static readonly string[] Keys =
    [
        "patients",
        "start",
        "enrolment_days",
        "follow_up_days",
        "longest_days",
        "contact_every_days",
        "dropout_per_year",
        "balance",
        "block_levels",
        "stages",
        "response_adaptive",
        "enrichment",
        "outcomes",
        "heterogeneity",
    ];

    /// <param name="source">Names the text in errors, such as its file's path.</param>
    /// <exception cref="UnusableInputException">The message gives the line, the field and the cause.</exception>
    public static Assumptions Read(string yaml, string source, Plan plan, PilotReader? pilots = null)
    {
        var root = YamlTree.Parse(yaml, source).Keys(Keys);
        var defaults = DefaultAssumptions.For(plan);
        var patients = root["patients"]?.Integer(1, Assumptions.MaxPatients) ?? defaults.Patients;
        var enrolment = ReadDays(root["enrolment_days"], least: 1) ?? defaults.Enrolment;
        var followUp = ReadDays(root["follow_up_days"], least: 0) ?? defaults.FollowUp;
        var longest = ReadDays(root["longest_days"], least: (int)Math.Ceiling((enrolment + followUp).TotalDays));
        var factors = ReadFactors(root["block_levels"], plan, defaults.Factors);
        var recruitment = new RecruitmentReader(plan, factors, patients);
        var outcomes = new OutcomeReader(plan, factors, pilots);
        return new Assumptions
        {
            Patients = patients,
            Start = root["start"] is { } start ? ReadStart(start) : defaults.Start,
            Enrolment = enrolment,
            FollowUp = followUp,
            Longest = longest ?? DefaultAssumptions.Longest(enrolment, followUp),
            ContactInterval = ReadDays(root["contact_every_days"], least: 1) ?? defaults.ContactInterval,
            DropoutPerYear = root["dropout_per_year"]?.Chance() ?? defaults.DropoutPerYear,
            Balance = root["balance"]?.Choice<Balance>() ?? defaults.Balance,
            Factors = factors,
            Stages = recruitment.Stages(root["stages"]),
            ResponseAdaptive = root["response_adaptive"] is { } adaptive
                ? recruitment.ResponseAdaptive(adaptive)
                : null,
            Enrichment = root["enrichment"] is { } enrichment ? recruitment.Enrichment(enrichment) : null,
            Outcomes =
            [
                .. DefaultAssumptions.Outcomes(plan, enrolment),
                .. ReadRules(root["outcomes"], outcomes.Common),
            ],
            Heterogeneity = ReadRules(root["heterogeneity"], outcomes.Heterogeneous),
        };
    }

    private static TimeSpan? ReadDays(PlanNode? node, int least) =>
        node is null ? null : TimeSpan.FromDays(node.Integer(least, Assumptions.MaxDays));

    private static DateTimeOffset ReadStart(PlanNode node)
    {
        if (Times.Parse(node.Text()) is not { Year: >= 1900 and <= 2400 } time)
            throw node.Error($"'{node.Text()}' is not a date such as 2026-03-01");
        return time;
    }

    private static Subgroup[] ReadFactors(PlanNode? blockLevels, Plan plan, IReadOnlyList<Subgroup> defaults)
    {
        var factors = defaults.ToArray();
        foreach (var (name, list) in blockLevels?.Entries() ?? [])
        {
            var index = list.IndexIn(factors.Select(factor => factor.Name), name);
            if (index < plan.Subgroups.Count)
                throw list.Error($"'{name}' is a subgroup, so the plan gives its levels");
            factors[index] = Subgroup.OfLevels(
                factors[index].Name,
                list.NamedList(level => level.Text(), level => level)
            );
        }

        return factors;
    }

    private static List<OutcomeRule> ReadRules(PlanNode? list, Func<PlanNode, List<OutcomeRule>> read) =>
        [.. list?.List(read).SelectMany(rules => rules) ?? []];
}
