using System.Globalization;

namespace TrialMonitor.Tests.Tables;

/// <summary>A seeded trial with staggered entry, which can be exported as it stood on any day.</summary>
internal static class SurvivalTrial
{
    public const int Enrolled = 3;
    public const int Ended = 4;
    public const int Days = 5;
    public const int Status = 6;

    public const string PlanText = """
        trial: SMALL
        control: placebo
        treatments: [drug]
        endpoints:
          - { name: os, scale: hazard, planned_events: 90, column: days, status: died, event: ["1"] }
        subgroups: [{ name: region, levels: [East, West] }]
        schedule: { every_events: 25, min_per_cell: 2, min_events: 1 }
        table: { patient: id, arm: arm, enrolled: randomised }

        """;

    public static readonly DateTime Start = new(2024, 1, 1);

    /// <param name="cutoff">By default, after all follow-up.</param>
    /// <param name="firstDay">The days of follow-up on the day of enrolment.</param>
    public static List<string[]> Export(DateTime? cutoff = null, int firstDay = 0)
    {
        var random = new Random(12);
        List<string[]> rows =
        [
            ["id", "arm", "region", "randomised", "last_contact", "days", "died"],
        ];
        for (var i = 0; i < 120; i++)
        {
            var entry = Start.AddDays(random.Next(200));
            var death = entry.AddDays(Math.Round(-(i % 2 == 0 ? 90 : 150) * Math.Log(1 - random.NextDouble())));
            var end = new[] { death, entry.AddDays(100 + random.Next(200)), cutoff ?? DateTime.MaxValue }.Min();
            if (end < entry)
                continue;
            var days = (end - entry).Days + firstDay;
            var arm = i % 2 == 0 ? "placebo" : "drug";
            rows.Add([
                $"P{i}",
                arm,
                i % 4 < 2 ? "East" : "West",
                Iso(entry),
                Iso(end),
                $"{days}",
                end == death ? "1" : "0",
            ]);
        }

        return rows;
    }

    public static string Iso(DateTime day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static Task<CommandRun> Test(List<string[]> rows, string scale = "--scale hazard --status died --event 1")
    {
        var arguments = $"test - --arm arm --treatment drug --control placebo --subgroup region --outcome days {scale}";
        return CommandRun.WithInput(rows.Text().Utf8(), [.. arguments.Split(' '), "--json"]);
    }

    public static Task<CommandRun> Replay(List<string[]> rows, string plan = PlanText, params string[] more) =>
        SmallTrial.Replay(rows.Text().Utf8(), plan.Utf8(), more);
}
