namespace TrialMonitor.Ingest.Publishing;

/// <summary>An event's arm, baseline and outcomes as one list, by paths such as "arm" and "outcomes.score".</summary>
internal static class EventFields
{
    public const string Arm = "arm";
    public const string Baseline = "baseline.";
    public const string Outcomes = "outcomes.";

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
            ClearsArm = fields.Contains(new Field(Arm, null)),
            Baseline = [.. From(Baseline, fields)],
            Outcomes = [.. From(Outcomes, fields)],
        };

    private static IEnumerable<Field> Under(string prefix, Field[] fields) =>
        fields.Select(field => field with { Name = prefix + field.Name });

    private static IEnumerable<Field> From(string prefix, IEnumerable<Field> fields) =>
        fields
            .Where(field => field.Name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(field => field with { Name = field.Name[prefix.Length..] });
}
