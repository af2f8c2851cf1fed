using System.Text;
using System.Text.Json;
using TrialMonitor.Ingest;

namespace TrialMonitor.Tests;

public sealed class ReplayTests : IDisposable
{
    private static readonly string Plan = Repository.File("examples/plan.yaml");
    private static readonly string Log = Repository.File("examples/events.jsonl");
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Equal_input_gives_equal_bytes_from_a_file_or_a_pipe()
    {
        var fromFile = (await CommandRun.Of("replay", Log, "--plan", Plan, "--json")).Succeeded();
        var fromPipe = await CommandRun.WithInput(File.ReadAllBytes(Log), "replay", "-", "--plan", Plan, "--json");

        Assert.Equal(fromFile.Out, fromPipe.Out);
        Assert.Equal(File.ReadAllLines(Log).Length, fromFile.JsonLines[^1].GetProperty("accepted").GetInt32());
        Assert.Contains(fromFile.JsonLines, line => Kind(line) == "alert");
    }

    [Fact]
    public async Task Bad_lines_are_kept_by_line_and_the_rest_go_on()
    {
        var lines = File.ReadAllLines(Log);
        var log = scratch.Write("log.jsonl", string.Join("\r\n", ["{\"id\":", "", .. lines, lines[0], "not json"]));
        var run = (await CommandRun.Of("replay", log, "--plan", Plan, "--json")).Succeeded();

        Assert.Equal(
            [(1, "{\"id\":"), (lines.Length + 4, "not json")],
            run.JsonLines.Where(line => Kind(line) == "rejected")
                .Select(line => (line.GetProperty("line").GetInt32(), line.GetProperty("event").GetString()))
        );
        Assert.Contains($"\"accepted\":{lines.Length},\"duplicates\":1,\"rejected\":2", run.Lines[^1]);
    }

    [Fact]
    public async Task Until_includes_its_whole_day_and_final_closes_the_trial()
    {
        var days = File.ReadAllLines(Log)
            .Select(line => JsonElement.Parse(line).GetProperty("time").GetString()![..10])
            .ToList();
        var run = (
            await CommandRun.Of("replay", Log, "--plan", Plan, "--json", "--until", days[500], "--final")
        ).Succeeded();

        Assert.Equal(
            days.Count(day => string.CompareOrdinal(day, days[500]) <= 0),
            run.JsonLines[^1].GetProperty("accepted").GetInt32()
        );
        Assert.Equal("close", run.JsonLines.Last(line => Kind(line) == "look").GetProperty("trigger").GetString());
    }

    [Fact]
    public async Task A_journal_gives_its_own_looks_and_under_another_plan_is_post_hoc()
    {
        var journal = scratch.Write("journal.jsonl", string.Join('\n', Journal()));
        var other = scratch.Write(
            "other.yaml",
            File.ReadAllText(Plan).Replace("every_patients: 50", "every_patients: 100")
        );

        var asRun = (await CommandRun.Of("replay", journal, "--plan", Plan, "--json")).Succeeded();
        var postHoc = (
            await CommandRun.Of("replay", journal, "--plan", other, "--json", "--report", scratch.File("r.html"))
        ).Succeeded();

        Assert.Equal((await CommandRun.Of("replay", Log, "--plan", Plan, "--json", "--final")).Out, asRun.Out);
        Assert.Equal(7, postHoc.JsonLines.Count(line => Kind(line) == "look"));
        Assert.True(postHoc.JsonLines[^1].GetProperty("post_hoc").GetBoolean());
        Assert.Contains("Post hoc", File.ReadAllText(scratch.File("r.html")));
    }

    [Fact]
    public async Task A_changed_or_shortened_journal_is_refused()
    {
        var lines = Journal();
        var shortened = await CommandRun.Of(
            "replay",
            scratch.Write("a", string.Join('\n', lines[..^1])),
            "--plan",
            Plan
        );
        lines[5] = lines[5].Replace("enrolled", "outcome");
        var changed = await CommandRun.Of("replay", scratch.Write("b", string.Join('\n', lines)), "--plan", Plan);

        Assert.Equal((2, 2), (shortened.ExitCode, changed.ExitCode));
        Assert.Contains("not the head that line 1 gives", shortened.Error);
        Assert.Contains("line 6: the hash chain breaks at entry 5", changed.Error);
    }

    [Theory]
    [InlineData("absent.jsonl: there is no such file", "absent.jsonl")]
    [InlineData("give either a FILE")]
    [InlineData("--until: 'June' is not a date", "-", "--until", "June")]
    [InlineData("standard input, line 1: the event is not valid JSON", "-")]
    [InlineData("--max-strata: it must be positive", "-", "--max-strata", "0")]
    public async Task A_mistake_exits_with_2_and_no_trace(string message, params string[] args)
    {
        var run = await CommandRun.WithInput("{\n\"id\": 1\n}"u8.ToArray(), ["replay", "--plan", Plan, .. args]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("   at ", run.Error);
    }

    [Fact]
    public async Task Check_says_what_a_plan_will_do_or_where_it_is_wrong()
    {
        var wrong = await CommandRun.Of("check", scratch.Write("plan.yaml", "trial: T\ncontrl: placebo"));

        Assert.Contains("<=50 | (50,65] | >65", (await CommandRun.Of("check", Plan)).Succeeded().Out);
        Assert.Equal(2, wrong.ExitCode);
        Assert.Contains(
            "plan.yaml, line 2: contrl: unknown key 'contrl'; the nearest known key is 'control'",
            wrong.Error
        );
    }

    [Fact]
    public async Task A_label_cannot_drive_the_terminal()
    {
        var plan = scratch.Write("plan.yaml", File.ReadAllText(Plan).Replace("Europe", "\"\\e[2J[red]\""));

        Assert.Contains("Asia |  [2J[red] | Americas", (await CommandRun.Of("check", plan)).Succeeded().Out);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Lines_split_alike_wherever_a_block_ends(string ending)
    {
        for (var first = 65_533; first <= 65_537; first++)
        {
            string[] lines = [new('a', first), "b", new('c', 200_000), "d"];
            var read = JsonLines.Read(new MemoryStream(Encoding.UTF8.GetBytes(string.Join(ending, lines))), "log");

            Assert.Equal(
                lines.Index(),
                read.Select(line => ((int)line.Number - 1, Encoding.UTF8.GetString(line.Bytes.Span)))
            );
        }
    }

    private static string? Kind(JsonElement line) => line.GetProperty("kind").GetString();

    private static string[] Journal()
    {
        var plan = PlanFile.Load(Plan);
        var head = JournalHead.Start(plan.Trial);
        var lines = new List<string>();
        JournalInput[] inputs =
        [
            JournalInput.Of(Rules.Current, "test"),
            JournalInput.Of(plan, "plan.yaml"),
            .. File.ReadAllLines(Log).Select(line => JournalInput.Event(Encoding.UTF8.GetBytes(line), "test")),
            JournalInput.Of(new LookRequest(Trigger.Close), "test"),
        ];
        foreach (var input in inputs)
        {
            var entry = JournalEntry.After(head, input, new DateTimeOffset(2035, 1, 1, 0, 0, 0, TimeSpan.Zero));
            head = entry.Head;
            lines.Add(JournalExport.Write(entry));
        }

        return
        [
            JournalExport.Write(
                new JournalHeader
                {
                    JournalFormat = JournalExport.Format,
                    Trial = plan.Trial,
                    Head = head,
                    Plans = [plan.Hash],
                }
            ),
            .. lines,
        ];
    }
}
