using Cronos;

namespace TrialMonitor.Monitoring;

/// <summary>Reads and validates a plan's YAML.</summary>
internal static class PlanReader
{
    /// <param name="source">Names the text in errors, such as its file's path.</param>
    /// <exception cref="UnusableInputException">
    /// The plan is unusable; the message gives the line, the field and the cause.
    /// </exception>
    public static Plan Read(string yaml, string source, Limits? limits = null)
    {
        limits ??= Limits.Default;
        var root = YamlTree
            .Parse(yaml, source)
            .Keys(
                "trial",
                "planned_patients",
                "control",
                "treatments",
                "endpoints",
                "subgroups",
                "schedule",
                "multiplicity",
                "thresholds",
                "table",
                "amendment"
            );
        var schedule = root["schedule"] is { } node ? ReadSchedule(node) : new Schedule();
        var control = root.Required("control").Text();
        var plan = new Plan
        {
            Trial = ReadTrial(root.Required("trial")),
            PlannedPatients = root["planned_patients"]?.Integer(1),
            Control = control,
            Treatments = root.Required("treatments")
                .NamedList(item => ReadTreatment(item, control, schedule.TimeZone), t => t.Name),
            Endpoints = root.Required("endpoints").NamedList(MeasureReader.Endpoint, e => e.Name),
            Subgroups = root.Required("subgroups").NamedList(item => MeasureReader.Subgroup(item, limits), s => s.Name),
            Schedule = schedule,
            Multiplicity = root["multiplicity"]?.Choice<Multiplicity>() ?? Multiplicity.Bonferroni,
            Thresholds = root["thresholds"]?.NamedList(ReadThreshold, t => t.Name) ?? [Threshold.Default],
            Table = root["table"] is { } table ? MeasureReader.Table(table) : null,
            Amendment = root["amendment"]?.Text(),
            Text = yaml,
        };

        if (
            plan.PlannedPatients is null
            && plan.Thresholds.FirstOrDefault(t => t.Rule == Rule.Spending) is { } spending
        )
            throw root.Error(
                $"the key 'planned_patients' is missing; the spending threshold '{spending.Name}' needs it"
            );
        var analyses = (long)plan.Endpoints.Count * plan.Subgroups.Count * plan.Treatments.Count;
        return analyses <= limits.MaxAnalyses
            ? plan
            : throw root.Required("endpoints")
                .Error(
                    $"endpoints × subgroups × treatments make {analyses} analyses, "
                        + $"past the limit of {limits.MaxAnalyses}"
                );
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
        var treatment = node.IsText
            ? new Treatment(node.Text())
            : new Treatment(
                node.Keys("name", "from", "until").Required("name").Text(),
                node["from"] is { } from ? ReadTime(from, zone, endOfDay: false) : null,
                node["until"] is { } until ? ReadTime(until, zone, endOfDay: true) : null
            );
        if (Labels.Same(treatment.Name, control))
            throw node.Error($"'{treatment.Name}' is the control");
        return Times.IsBefore(treatment.Until, treatment.From)
            ? throw node.Required("until").Error("it is before 'from'")
            : treatment;
    }

    private static DateTimeOffset ReadTime(PlanNode node, TimeZoneInfo zone, bool endOfDay)
    {
        if (Times.Parse(node.Text()) is not { Year: >= 1900 and <= 2400 } time)
            throw node.Error(
                $"'{node.Text()}' is not a date such as 2026-03-01, or a time such as 2026-03-01T09:00:00Z"
            );
        if (!Times.IsDate(node.Text()))
            return time;
        var local = DateTime.SpecifyKind(
            endOfDay ? time.DateTime.AddDays(1).AddTicks(-1) : time.DateTime,
            DateTimeKind.Unspecified
        );
        return new DateTimeOffset(local, zone.GetUtcOffset(local)).ToUniversalTime();
    }

    private static Schedule ReadSchedule(PlanNode node) =>
        new()
        {
            EveryPatients = node.Keys("every_patients", "at_patients", "cron", "time_zone", "min_per_cell")[
                    "every_patients"
                ]
                ?.Integer(1),
            AtPatients = [.. node["at_patients"]?.List(count => count.Integer(1)).Distinct().Order().ToList() ?? []],
            Cron = node["cron"] is { } cron ? ReadCron(cron) : null,
            TimeZone = node["time_zone"] is { } zone ? ReadZone(zone) : TimeZoneInfo.Utc,
            MinPerCell = node["min_per_cell"]?.Integer(2) ?? Schedule.DefaultMinPerCell,
        };

    private static string ReadCron(PlanNode node)
    {
        try
        {
            var next = Schedule.ParseCron(node.Text()).GetNextOccurrence(DateTime.UnixEpoch);
            return next is null ? throw node.Error($"'{node.Text()}' never occurs") : node.Text();
        }
        catch (Exception error) when (error is CronFormatException or MissingSeedException)
        {
            throw node.Error($"'{node.Text()}' is not a cron expression such as \"0 6 * * MON\": {error.Message}");
        }
    }

    private static TimeZoneInfo ReadZone(PlanNode node) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(node.Text(), out var zone)
            ? zone
            : throw node.Error($"'{node.Text()}' is not a time zone such as UTC or Europe/London");

    private static Threshold ReadThreshold(PlanNode node)
    {
        node.Keys("name", "rule", "alpha", "function", "gamma", "effect_size");
        var threshold = new Threshold(
            node.Required("name").Text(),
            node["rule"]?.Choice<Rule>() ?? Threshold.Default.Rule,
            node["alpha"]?.Real() ?? Threshold.Default.Alpha
        )
        {
            Function = node["function"]?.OneOf(Threshold.Functions) ?? Threshold.Default.Function,
            Gamma = node["gamma"]?.Real(),
            EffectSize = node["effect_size"]?.Real() ?? Threshold.DefaultEffectSize,
        };

        var takesGamma = threshold.Function is "power" or "hwang-shih-decani";
        Refuse("alpha", threshold.Alpha is <= 0 or >= 1, "it must lie between 0 and 1");
        Refuse("function", threshold.Rule != Rule.Spending, "only the spending rule takes a function");
        Refuse("effect_size", threshold.Rule != Rule.Anytime, "only the anytime rule takes an effect size");
        Refuse("effect_size", threshold.EffectSize is < 1e-3 or > 10, "it must lie from 0.001 to 10");
        Refuse("gamma", !takesGamma, "only the functions power and hwang-shih-decani take a gamma");
        Refuse("gamma", threshold is { Function: "power", Gamma: <= 0 }, "the power function needs a positive gamma");
        Refuse("gamma", threshold.Gamma is < -40 or > 40, "it must lie from -40 to 40");
        return takesGamma && threshold.Gamma is null
            ? throw node.Error($"the function {threshold.Function} needs a 'gamma'")
            : threshold;

        void Refuse(string key, bool wrong, string cause)
        {
            if (wrong && node[key] is { } value)
                throw value.Error(cause);
        }
    }
}
