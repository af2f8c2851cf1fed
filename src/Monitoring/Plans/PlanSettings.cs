using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TrialMonitor.Monitoring;

/// <summary>
/// A plan as a flat list of settings, from which its hash and its difference from another plan follow.
/// Hashes are stored, so this form is frozen: a new key may appear here only when a plan sets it.
/// How a table's file is encoded is left out, since it cannot change a result.
/// </summary>
internal static class PlanSettings
{
    public static string Hash(Plan plan) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', Of(plan)))));

    /// <summary>The settings that went, marked "-", then those that came, marked "+".</summary>
    public static IReadOnlyList<string> Difference(Plan before, Plan after) =>
        [
            .. Of(before).Except(Of(after)).Select(line => "- " + line),
            .. Of(after).Except(Of(before)).Select(line => "+ " + line),
        ];

    private static IEnumerable<string> Of(Plan plan) =>
        Lines(
                "",
                [
                    ("trial", plan.Trial),
                    ("planned_patients", plan.PlannedPatients),
                    ("control", plan.Control),
                    ("treatments", plan.Treatments.Select(t => t.Name)),
                    ("endpoints", plan.Endpoints.Select(e => e.Name)),
                    ("subgroups", plan.Subgroups.Select(s => s.Name)),
                    ("thresholds", plan.Thresholds.Select(t => t.Name)),
                    ("multiplicity", plan.Multiplicity),
                ]
            )
            .Concat(
                plan.Treatments.SelectMany(t =>
                    Lines($"treatments[{Quote(t.Name)}].", [("from", t.From), ("until", t.Until)])
                )
            )
            .Concat(plan.Endpoints.SelectMany(Of))
            .Concat(
                plan.Subgroups.SelectMany(s =>
                    Lines(
                        $"subgroups[{Quote(s.Name)}].",
                        [
                            (s.Cuts.Count == 0 ? "levels" : "cuts", s.Cuts.Count == 0 ? s.Strata : s.Cuts),
                            ("column", s.Column),
                        ]
                    )
                )
            )
            .Concat(Of(plan.Schedule))
            .Concat(plan.Thresholds.SelectMany(Of))
            .Concat(
                plan.Table is not { } table
                    ? []
                    : Lines(
                        "table.",
                        [
                            ("patient", table.Patient),
                            ("arm", table.Arm),
                            ("time", table.Time),
                            ("where", Filters(table.Where)),
                        ]
                    )
            );

    private static IEnumerable<string> Of(Endpoint endpoint) =>
        Lines(
            $"endpoints[{Quote(endpoint.Name)}].",
            [
                ("scale", endpoint.Scale),
                ("decimals", endpoint.Decimals),
                ("better", endpoint.Better),
                ("missing", endpoint.Missing),
                ("range", endpoint.Range is var (low, high) ? new[] { low, high } : null),
                ("values", endpoint.Values.Select(value => new object[] { value.Label, value.Value })),
                ("column", endpoint.Column),
                ("where", Filters(endpoint.Where)),
            ]
        );

    private static IEnumerable<string> Of(Schedule schedule) =>
        Lines(
            "schedule.",
            [
                ("every_patients", schedule.EveryPatients),
                ("at_patients", schedule.AtPatients),
                ("cron", schedule.Cron),
                ("time_zone", schedule.TimeZone.Id),
                ("min_per_cell", schedule.MinPerCell),
            ]
        );

    private static IEnumerable<string> Of(Threshold threshold) =>
        Lines(
            $"thresholds[{Quote(threshold.Name)}].",
            [
                ("rule", threshold.Rule),
                ("alpha", threshold.Alpha),
                ("function", threshold.Rule == Rule.Spending ? threshold.Function : null),
                ("gamma", threshold.Gamma),
                ("effect_size", threshold.Rule == Rule.Anytime ? threshold.EffectSize : null),
            ]
        );

    private static IEnumerable<string[]> Filters(IEnumerable<RowFilter> filters) =>
        filters
            .OrderBy(filter => filter.Column, StringComparer.Ordinal)
            .Select(filter => new[] { filter.Column, filter.Value });

    private static IEnumerable<string> Lines(string prefix, (string Key, object? Value)[] settings) =>
        from setting in settings
        let value = Show(setting.Value)
        where value is not ("" or "[]")
        select $"{prefix}{setting.Key}: {value}";

    private static string Show(object? value) =>
        value switch
        {
            null => "",
            string text => Quote(text),
            Enum choice => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString()),
            DateTimeOffset time => Times.Iso(time),
            decimal number => FormattableString.Invariant($"{number:0.############################}"),
            System.Collections.IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Show))}]",
            _ => FormattableString.Invariant($"{value}"),
        };

    private static string Quote(string text) =>
        $"\"{Labels.Composed(text).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"";
}
