namespace TrialMonitor.Ingest.Publishing;

/// <summary>An event's arm, baseline and outcomes as one list, by paths such as "arm" and "outcomes.score".</summary>
internal static class EventFields
{
    private const string Arm = "arm";
    private const string Baseline = "baseline.";
    private const string Outcomes = "outcomes.";

    public static IEnumerable<Field> Of(TrialEvent e) =>
        [
            .. e.Arm is null ? [] : new[] { new Field(Arm, e.Arm) },
            .. Under(Baseline, e.Baseline),
            .. Under(Outcomes, e.Outcomes),
        ];

    public static TrialEvent With(TrialEvent e, IReadOnlyList<Field> fields) =>
        e with
        {
            Arm = fields.FirstOrDefault(field => field.Name == Arm).Value,
            Baseline = [.. From(Baseline, fields)],
            Outcomes = [.. From(Outcomes, fields)],
        };

    /// <summary>Each field that the plan reads, with whether two values of it are the same to the monitor.</summary>
    public static Dictionary<string, Func<string, string, bool>> Planned(Plan plan)
    {
        var fields = new Dictionary<string, Func<string, string, bool>> { [Arm] = Labels.Same };
        foreach (var subgroup in plan.Subgroups)
            fields[Baseline + subgroup.Name] = Labels.Same;
        foreach (var endpoint in plan.Endpoints)
            fields[Outcomes + endpoint.Name] = (first, second) =>
                endpoint.ReadOutcome(first, out _) == endpoint.ReadOutcome(second, out _);
        return fields;
    }

    private static IEnumerable<Field> Under(string prefix, Field[] fields) =>
        fields.Select(field => field with { Name = prefix + field.Name });

    private static IEnumerable<Field> From(string prefix, IEnumerable<Field> fields) =>
        fields
            .Where(field => field.Name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(field => field with { Name = field.Name[prefix.Length..] });
}
