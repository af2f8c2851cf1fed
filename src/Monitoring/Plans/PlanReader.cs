namespace TrialMonitor.Monitoring;

/// <summary>Reads and validates a plan's YAML.</summary>
internal static class PlanReader
{
    private static readonly string[] Keys =
    [
        "trial",
        "label",
        "planned_patients",
        "control",
        "treatments",
        "endpoints",
        "subgroups",
        "statistic",
        "compare_within",
        "schedule",
        "multiplicity",
        "thresholds",
        "table",
        "amendment",
        "renamed",
        "dropped",
    ];

    /// <param name="source">Names the text in errors, such as its file's path.</param>
    /// <exception cref="UnusableInputException">
    /// The plan is unusable; the message gives the line, the field and the cause.
    /// </exception>
    public static Plan Read(string yaml, string source, Limits? limits = null)
    {
        limits ??= Limits.Default;
        var root = YamlTree.Parse(yaml, source).Keys(Keys);
        var plan = new OldNamesReader(root).AddTo(ReadKeys(root, yaml, limits));
        if (root["compare_within"] is { } within)
            plan = plan with { CompareWithin = BlockingReader.Read(within, plan.Subgroups, plan.Schedule.TimeZone) };

        CheckPlannedSizes(root, plan);
        CheckAnalysisCount(root, plan, limits);
        return plan;
    }

    private static Plan ReadKeys(PlanNode root, string yaml, Limits limits)
    {
        var schedule = root["schedule"] is { } node ? ScheduleReader.Read(node) : new Schedule();
        var control = root.Required("control").Name("label");
        return new Plan
        {
            Trial = ReadTrial(root.Required("trial")),
            Label = root["label"]?.Text(),
            PlannedPatients = root["planned_patients"]?.Integer(1),
            Control = control,
            ControlLabel = root.Required("control").Detail("label")?.Text(),
            Treatments = root.Required("treatments")
                .NamedList(item => ReadTreatment(item, control, schedule.TimeZone), t => t.Name),
            Endpoints = root.Required("endpoints").NamedList(EndpointReader.Read, e => e.Name),
            Subgroups = root.Required("subgroups").NamedList(item => SubgroupReader.Read(item, limits), s => s.Name),
            Statistic = root["statistic"]?.Choice<Statistic>() ?? Statistic.Paper,
            Schedule = schedule,
            Multiplicity = root["multiplicity"]?.Choice<Multiplicity>() ?? Multiplicity.Bonferroni,
            Thresholds = root["thresholds"]?.NamedList(ThresholdReader.Read, t => t.Name) ?? [Threshold.Default],
            Table = root["table"] is { } table ? TableMappingReader.Read(table) : null,
            Amendment = root["amendment"]?.Text(),
            Text = yaml,
        };
    }

    private static string ReadTrial(PlanNode node) =>
        Plan.IsTrialName(node.Text())
            ? node.Text()
            : throw node.Error(
                $"a trial's name goes in URLs: use at most {Plan.MaxTrialLength} characters, "
                    + "with a letter or digit and no slash"
            );

    private static Treatment ReadTreatment(PlanNode node, string control, TimeZoneInfo zone)
    {
        var treatment = new Treatment(node.Name("from", "until", "label"))
        {
            From = node.Detail("from")?.Time(zone),
            Until = node.Detail("until")?.Time(zone, endOfDay: true),
            Label = node.Detail("label")?.Text(),
        };
        if (Labels.Same(treatment.Name, control))
            throw node.Error($"'{treatment.Name}' is the control");
        if (Times.IsBefore(treatment.Until, treatment.From))
            throw node.Required("until").Error("it is before 'from'");
        return treatment;
    }

    private static void CheckPlannedSizes(PlanNode root, Plan plan)
    {
        if (plan.Thresholds.FirstOrDefault(threshold => threshold.Rule == Rule.Spending) is not { } spending)
            return;
        var need = $"is missing; the spending threshold '{spending.Name}' needs it";
        foreach (var (endpoint, node) in plan.Endpoints.Zip(root.Required("endpoints").List(item => item)))
        {
            if (plan.PlannedSize(endpoint) is not null)
                continue;
            throw endpoint.IsTimeToEvent
                ? node.Error($"the key 'planned_events' {need}")
                : root.Error($"the key 'planned_patients' {need}");
        }
    }

    private static void CheckAnalysisCount(PlanNode root, Plan plan, Limits limits)
    {
        var analyses = (long)plan.Endpoints.Count * plan.Subgroups.Count * plan.Treatments.Count;
        root.Refuse(
            "endpoints",
            analyses > limits.MaxAnalyses,
            $"endpoints × subgroups × treatments make {analyses} analyses, past the limit of {limits.MaxAnalyses}"
        );
    }
}
