using System.Text;

namespace TrialMonitor.Tests;

/// <summary>Damaged input is accepted or refused. Any other exception fails the test, and so does a hang.</summary>
public class MutationTests
{
    private const string Periods = "compare_within: { periods: { start: 2026-01-01, every_days: 7 } }";

    private static readonly string[] Splinters =
    [
        "{",
        "}",
        "[",
        "]",
        "\"",
        "'",
        ":",
        ",",
        "\n",
        "\t",
        "- ",
        "? ",
        "&a ",
        "*a",
        "!!",
        "|",
        ">",
        "%",
        "#",
        "---",
        "\\",
        "\\u0000",
        "\\ud800",
        "\\U99999999",
        "null",
        "-",
        "1e999",
        "1e-999",
        "99999999999999999999999999999999",
        "0001-01-01",
        "9999-12-31",
        "2147483647",
        "\0",
        "\uFFFE",
        "é",
    ];

    [Fact(Timeout = 120_000)]
    public Task Mutated_events_never_crash_the_fold() =>
        Task.Run(
            () =>
            {
                var plan = PlanReader.Read(
                    Timeline
                        .Plan("every_patients: 50, cron: '0 6 * * *', min_per_cell: 2", more: Periods)
                        .Replace("3 }", "3 }, { name: os, scale: hazard, planned_events: 900, follow_up: to-cutoff }"),
                    "p"
                );
                var fold = new TrialFold(plan, _ => { }, new FoldOptions { CronFollowsEvents = true });
                var parser = new EventParser(Limits.Default);
                var random = new Random(1);
                string[] types = ["enrolled", "outcome", "outcome", "correction", "withdrawal"];
                for (var i = 0; i < 20_000; i++)
                {
                    var clean = EventParserTests
                        .Event.Replace("e-17", $"e{i}")
                        .Replace("-0.4", $"-0.4,\"os\":{{\"time\":{i % 90},\"event\":true}}")
                        .Replace("\"P\"", $"\"p{i / 3}\",\"reason\":\"r\"");
                    var bytes = Mutate(clean.Replace("\"outcome\"", $"\"{types[i % types.Length]}\""), random);
                    fold.Apply(parser.Parse(bytes), i, bytes);
                }

                Assert.Equal(20_000, fold.Accepted + fold.Duplicates + fold.Rejected);
                Assert.True(fold.Accepted > 500 && fold.Rejected > 500);
            },
            TestContext.Current.CancellationToken
        );

    [Fact(Timeout = 120_000)]
    public Task Mutated_plans_are_usable_or_refused_with_a_line() =>
        Task.Run(
            () =>
            {
                var random = new Random(2);
                var usable = 0;
                for (var i = 0; i < 5_000; i++)
                {
                    try
                    {
                        var plan = PlanReader.Read(
                            Encoding.UTF8.GetString(
                                Mutate(i % 2 == 0 ? PlanReaderTests.Full : PlanKeyTests.Full, random)
                            ),
                            "plan.yaml"
                        );
                        new TrialFold(plan, _ => { }).Look(new LookRequest(Trigger.Close));
                        usable++;
                    }
                    catch (UnusableInputException refusal)
                    {
                        Assert.StartsWith("plan.yaml, line ", refusal.Message);
                    }
                }

                Assert.InRange(usable, 100, 4_900);
            },
            TestContext.Current.CancellationToken
        );

    private static byte[] Mutate(string text, Random random)
    {
        var bytes = Encoding.UTF8.GetBytes(text).ToList();
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            var at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(random.Next(3) * random.Next(6), bytes.Count - at - 1));
            bytes.InsertRange(
                at,
                random.Next(4) == 0
                    ? [(byte)random.Next(256)]
                    : Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)])
            );
        }

        return [.. bytes];
    }
}
