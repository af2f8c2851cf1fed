using TrialMonitor.Tests.Tables;
using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests;

public sealed class TerminalOutputTests
{
    [Fact]
    public async Task A_test_within_blocks_shows_the_weighted_p_and_who_was_left_out()
    {
        var rows = Rows().Edit(Age, _ => "ward 1").Set(2, Age, "ward 2").Set(3, Age, "").Set(4, Age, "");
        var p = (await Test(rows.Text().Utf8(), "--within", "age")).Result().Number("p_weighted");

        var shown = await Show(rows, "--within", "age");

        Assert.Contains($"weighted by their size: p = {Figures.P(p)}", shown);
        Assert.Contains("their block lacks the other arm: 1 patient\n", shown);
        Assert.Contains("they have no block: 2 patients", shown);
        Assert.Contains("37 used, 2 without a block, 1 in a block that lacks an arm", shown);
    }

    [Theory]
    [InlineData("0", "1", "higher in site [01] than in site [01]\n")]
    [InlineData("<65", "65-80", "higher in [-<0-9]+ than in [-<0-9]+\n")]
    public async Task A_sentence_names_the_factor_only_where_its_level_is_a_bare_code(
        string first,
        string second,
        string sentence
    )
    {
        var shown = await Show(Rows().Edit(Site, site => site == "Lyon" ? first : second));

        Assert.Matches(sentence, shown);
        Assert.Contains($"\n  {first} ", shown);
    }

    [Fact]
    public void The_warm_up_runs_a_whole_test_although_nobody_would_see_it_fail() =>
        Assert.Single(TrialMonitor.Commands.StatisticsWarmUp.Run().Pairs!);

    [Theory]
    [InlineData("--postgres", "Host=db", "Password=hunter2")]
    [InlineData("--postgress", "Host=db", "Host=db;Password=hunter2")]
    [InlineData("--postgress=Host=db;Password=hunter2")]
    [InlineData("postgres://monitor:hunter2@db/trials")]
    public async Task A_stray_argument_is_named_without_its_password(params string[] arguments)
    {
        var run = await CommandRun.Of(["verify", .. arguments]);

        run.Refused("…");
        Assert.DoesNotContain("hunter2", run.Error);
    }

    [Fact]
    public async Task An_additive_outcome_of_two_values_shows_risks_and_their_difference()
    {
        var shown = await Show(Rows().Numbers(value => value > 0 ? "1" : "0"));

        Assert.Contains("Risk difference (95% CI)", shown);
        Assert.Matches(@"Lyon +\d+/10 \(\d+\.0%\) +\d+/10 \(\d+\.0%\) .* points", shown);
        Assert.DoesNotContain("Median", shown);
    }

    [Fact]
    public async Task A_replay_takes_its_blocks_from_columns_and_from_enrolment_dates()
    {
        var rows = Rows()
            .Select(row =>
                (string[])
                    [
                        .. row,
                        $"ward {row[Id].Length}",
                        row[Date].StartsWith("2026-01", StringComparison.Ordinal) ? "early" : "late",
                    ]
            )
            .ToList();
        var file = rows.Set(1, 6, "ward").Set(1, 7, "period").Text().Utf8();
        var blocks = PlanText + "compare_within: { factors: [ward], periods: { starts: [2026-02-01] } }\n";

        var run = await Replay(file, blocks.Replace("time: date", "enrolled: date").Utf8());

        var expected = (await Test(file, "--within", "ward", "--within", "period")).Result();
        Assert.NotEqual((await Test(file, "--within", "ward")).Result().Number("p"), expected.Number("p"));
        Assert.Equal(expected.Number("p"), run.Result().Number("p"), 1e-12);
        Assert.Contains("period goes by their earliest date", (await Replay(file, blocks.Utf8())).Error);
        (await Replay(file, blocks.Replace(", time: date", "").Utf8())).Refused("'enrolled'");
    }

    [Fact]
    public async Task A_replay_says_when_no_alert_could_be_raised()
    {
        const string Heading = "NO ALERT COULD BE RAISED";

        Assert.Contains(
            Heading,
            await ShowReplay(Rows(), PlanText.Replace("planned_patients: 40", "planned_patients: 20"))
        );
        Assert.DoesNotContain(
            Heading,
            await ShowReplay(Rows(), PlanText.Replace("planned_patients: 40", "planned_patients: 80"))
        );
    }

    [Fact]
    public void Columns_line_up_whatever_the_script()
    {
        using var output = new StringWriter { NewLine = "\n" };

        new Output.TextTable("Site", ">n", "Note").Row("東京都", 5, "a").Row("Sa\u0303o", 120).WriteTo(output);

        Assert.Equal("  Site      n  Note\n  東京都    5  a\n  Sa\u0303o     120\n", output.ToString());
    }

    private static async Task<string> Show(List<string[]> rows, params string[] more) =>
        (await CommandRun.WithInput(rows.Text().Utf8(), ["test", "-", .. TestArguments[..^1], .. more]))
            .Succeeded()
            .Out;

    private static async Task<string> ShowReplay(List<string[]> rows, string plan)
    {
        using var folder = new ScratchFolder();
        string[] arguments = ["replay", "-", "--plan", folder.Write("plan.yaml", plan)];
        return (await CommandRun.WithInput(rows.Text().Utf8(), arguments)).Succeeded().Out;
    }
}
