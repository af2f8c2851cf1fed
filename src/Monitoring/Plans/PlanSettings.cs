using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace TrialMonitor.Monitoring;

/// <summary>
/// A plan as a flat list of settings, from which its hash and its difference from another plan follow.
/// Hashes are stored, so this form is frozen: a new key may appear here only when a plan sets it.
/// Labels, units and how a table's file is encoded are left out, since they cannot change a result.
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

    private static List<string> Of(Plan plan) =>
        [
            .. Lines(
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
                    ("statistic", UnlessDefault(plan.Statistic, Statistic.Paper)),
                    ("renamed.arms", Renames(plan.RenamedArms)),
                ]
            ),
            .. plan.Treatments.SelectMany(Of),
            .. plan.Endpoints.SelectMany(Of),
            .. plan.Subgroups.SelectMany(Of),
            .. plan.CompareWithin is { } blocking ? Of(blocking) : [],
            .. Of(plan.Schedule),
            .. plan.Thresholds.SelectMany(Of),
            .. plan.Table is { } table ? Of(table) : [],
        ];

    private static IEnumerable<string> Of(Treatment treatment) =>
        Lines($"treatments[{Quote(treatment.Name)}].", [("from", treatment.From), ("until", treatment.Until)]);

    private static IEnumerable<string> Of(Subgroup subgroup) =>
        Lines(
            $"subgroups[{Quote(subgroup.Name)}].",
            [
                ("levels", subgroup.Cuts.Count == 0 ? subgroup.Strata : null),
                ("cuts", subgroup.Cuts),
                ("column", subgroup.Column),
                ("missing", subgroup.Missing),
                ("renamed", Renames(subgroup.RenamedLevels)),
            ]
        );

    private static IEnumerable<string> Of(Blocking blocking) =>
        Lines(
                "compare_within.",
                [
                    ("factors", blocking.Factors.Select(factor => factor.Name)),
                    ("periods.start", blocking.Periods?.Start),
                    ("periods.every_days", blocking.Periods?.EveryDays),
                    ("periods.starts", blocking.Periods?.Starts),
                ]
            )
            .Concat(blocking.Factors.SelectMany(Of));

    private static IEnumerable<string> Of(BlockFactor factor) =>
        Lines(
            $"compare_within.factors[{Quote(factor.Name)}].",
            [("column", factor.Column), ("missing", factor.Missing)]
        );

    private static IEnumerable<string> Of(TableMapping table) =>
        Lines(
            "table.",
            [
                ("patient", table.PatientColumns is [var sole] ? sole : table.PatientColumns),
                ("arm", table.Arm),
                ("time", table.Time),
                ("where", Filters(table.Where)),
                ("enrolled", table.Enrolled),
                ("missing", Filters(table.Missing)),
                ("not_missing", Filters(table.NotMissing)),
            ]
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
                ("planned_patients", endpoint.PlannedPatients),
                ("planned_events", endpoint.PlannedEvents),
                ("follow_up", UnlessDefault(endpoint.FollowUp, FollowUpRule.LastContact)),
                ("time_unit", UnlessDefault(endpoint.TimeUnit, TimeUnit.Days)),
                ("status", endpoint.Status),
                ("event", endpoint.Event),
                ("censored", endpoint.Censored),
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
                ("every_events", schedule.EveryEvents),
                ("at_events", schedule.AtEvents),
                ("min_events", UnlessDefault(schedule.MinEvents, Schedule.DefaultMinEvents)),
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

    private static IEnumerable<string[]> Renames(IEnumerable<Rename> renames) =>
        renames
            .OrderBy(rename => rename.Old, StringComparer.Ordinal)
            .Select(rename => new[] { rename.Old, rename.New });

    private static T? UnlessDefault<T>(T value, T usual)
        where T : struct => value.Equals(usual) ? null : value;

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
