using System.Text.Json;
using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests.Tables;

/// <summary>
/// A site's weekly exports, sent to the real service. What the service then holds must equal a replay of the export.
/// </summary>
public sealed class PublishTests : IAsyncLifetime
{
    private readonly TestService service = new(PlanText) { TrialName = "SMALL" };

    private string RecordPath => service.Folder.File("sent.json");

    private string PlanPath => Path.Combine(service.PlanFolder, "plan-0.yaml");

    public async ValueTask InitializeAsync() => await service.StartAsync();

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task A_cumulative_export_adds_only_what_is_new()
    {
        var early = Rows()[..21].Set(21, Change, "").Set(20, Site, "");

        Assert.Contains("Sent 20 events", (await Publish(early)).Out);
        Assert.Contains("Nothing new", (await Publish(early)).Out);
        Assert.Contains("Sent 22 events", (await Publish(Rows())).Out);
        Assert.Contains(
            "Nothing new",
            (
                await Send(
                    Rows()
                        .Edit(Change, text => text.Replace('.', ','))
                        .Edit(Arm, arm => arm + ".0")
                        .Dates("d MMM yyyy")
                        .Xlsx()
                )
            ).Out
        );
        Assert.Equal(42, (await AssertHolds(Rows())).GetProperty("accepted").GetInt32());
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(RecordPath));
    }

    [Fact]
    public async Task Changed_values_are_listed_and_wait_for_a_reason()
    {
        await Publish(Rows()[..^1]);
        var changed = Rows().Set(2, Change, "9").Set(3, Arm, "0").Set(4, Site, "");

        var listed = await Publish(changed);
        Assert.Matches(@"1 +2 +outcomes.change +-2.75 +9", listed.Out);
        Assert.Contains("3 values changed, and NOT sent", listed.Out);
        await AssertHolds(Rows());

        await Publish(changed, "--reason", "Query 17", "--dry-run");
        await AssertHolds(Rows());

        Assert.Contains("corrections: 3", (await Publish(changed, "--reason", "Query 17")).Out);
        await AssertHolds(changed);
        Assert.Contains("Nothing new", (await Publish(changed, "--reason", "Query 17")).Out);
    }

    [Fact]
    public async Task A_value_may_change_back_and_forth()
    {
        foreach (var value in (string[])["1", "2", "1", "2", "", "2", "1"])
        {
            await Publish(Rows().Set(2, Change, value), "--reason", "Query");
            await AssertHolds(Rows().Set(2, Change, value));
        }
    }

    [Fact]
    public async Task Patients_who_vanish_are_listed_and_stay()
    {
        await Publish(Rows());

        Assert.Matches(
            @"No longer in the table.*2 patients\s+(39, 40|40, 39)",
            (await Publish(Rows()[..^2], "--reason", "Query")).Out
        );
        await AssertHolds(Rows());
    }

    [Fact]
    public async Task Patients_who_cannot_be_matched_stop_the_publication()
    {
        await Publish(Rows().Edit(Id, id => "00" + id));
        (await Send(Rows().Text().Utf8())).Refused("count twice");

        File.Delete(RecordPath);
        service.WritePlan(PlanText.Replace("patient: id", "patient: none"));
        await Publish(Rows());
        (await Send(Rows().Where((_, index) => index != 1).Text().Utf8(), "--reason", "Query")).Refused(
            "may only grow"
        );
    }

    [Fact]
    public async Task A_row_that_the_plan_rejects_is_held_back_until_it_is_corrected()
    {
        Assert.Matches(
            @"Not sent, because 'outcomes.change' is outside its range.*\s+line 2",
            (await Publish(Rows().Set(2, Change, "6000"))).Out
        );
        Assert.Contains("Sent 1 event ", (await Publish(Rows())).Out);
        Assert.DoesNotContain("changed", (await Publish(Rows().Set(2, Change, "6000"), "--reason", "Query")).Out);
        await AssertHolds(Rows());
    }

    [Fact]
    public async Task A_lost_record_causes_duplicates_and_hides_no_change()
    {
        await Publish(Rows());
        File.Delete(RecordPath);
        var changed = Rows().Set(2, Change, "9");

        Assert.Matches(
            @"Rejected by the monitor.*contradicts.*\s+line 2(.|\n)*duplicates: 39, rejected: 1",
            (await Publish(changed)).Out
        );
        Assert.Contains("(corrections: 1)", (await Publish(changed, "--reason", "Query")).Out);
        await AssertHolds(changed, rejected: 2);
    }

    [Fact]
    public async Task A_fresh_monitor_at_the_same_address_is_filled_again()
    {
        await Publish(Rows());
        var address = service.Url.ToString();
        await service.StopAsync();
        service["Data"] = service.Folder.File("fresh");
        service["Urls"] = address;
        await service.StartAsync();
        var token = service.Store.Tokens.Create(service.Trial, Role.Ingest, "site", null, "test").Secret;

        (await SendWith(token, Rows().Text().Utf8())).Succeeded();

        await AssertHolds(Rows());
        Assert.Contains("Nothing new", (await SendWith(token, Rows().Text().Utf8())).Out);
    }

    [Fact]
    public async Task What_was_not_acknowledged_is_not_recorded()
    {
        var run = await SendWith(service.Token(Role.Sponsor), Rows().Text().Utf8());

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("ingest role", run.Error);
        Assert.Contains("Sent 40 events", (await Publish(Rows())).Out);
    }

    [Theory]
    [InlineData("{\"format\":2}", "newer release")]
    [InlineData("id,arm", "not a record")]
    public async Task A_file_that_is_not_a_known_record_is_left_untouched(string content, string phrase)
    {
        await File.WriteAllTextAsync(RecordPath, content);

        (await Send(Rows().Text().Utf8())).Refused(phrase);
        Assert.Equal(content, await File.ReadAllTextAsync(RecordPath));
    }

    [Fact]
    public async Task A_log_goes_whole_but_for_other_trials_and_a_journal_gives_its_events()
    {
        const string Event = """{"id":"1","type":"enrolled","patient":"P","arm":"0"}""";
        var log = $"{{broken\n\n{Event}\n{Event}\n{Event.Replace("{", "{\"trial\":\"OTHER\",")}\n";

        var run = (await Send(log.Utf8())).Succeeded();
        Assert.Matches(
            @"another trial:\s+line 5\s+Rejected by the monitor.*JSON.*\s+line 1\s+"
                + @"Sent 3 events.*duplicates: 1, rejected: 1",
            run.Out
        );

        var journal = await Journal();
        Assert.Matches("Sent 3 events.*duplicates: 2, rejected: 1", (await Send(journal.Utf8())).Succeeded().Out);
        (await Send(journal.Replace("broken", "mended").Utf8())).Refused("hash chain");
    }

    [Fact]
    public async Task A_topic_gets_each_row_once_unless_it_is_asked_for_again()
    {
        using var kafka = new MockKafka();
        kafka.CreateTopic("outcomes", partitions: 3);
        string[] arguments =
        [
            "publish",
            "-",
            "--plan",
            PlanPath,
            "--kafka",
            kafka.Hosts,
            "--topic",
            "outcomes",
            "--record",
            RecordPath,
        ];

        foreach (var rows in new[] { Rows()[..21], Rows(), Rows() })
            (await CommandRun.WithInput(rows.Text().Utf8(), arguments)).Succeeded();
        (await CommandRun.WithInput(Rows().Text().Utf8(), [.. arguments, "--resend"])).Succeeded();

        var summary = (
            await CommandRun.Of("replay", "--kafka", kafka.Hosts, "--topic", "outcomes", "--plan", PlanPath, "--json")
        )
            .Succeeded()
            .JsonLines[^1];
        Assert.Equal(
            (40, 40),
            (summary.GetProperty("accepted").GetInt32(), summary.GetProperty("duplicates").GetInt32())
        );
    }

    private async Task<CommandRun> Publish(List<string[]> rows, params string[] more) =>
        (await Send(rows.Text().Utf8(), more)).Succeeded();

    private Task<CommandRun> Send(byte[] file, params string[] more) =>
        SendWith(service.Token(Role.Ingest), file, more);

    private Task<CommandRun> SendWith(string token, byte[] file, params string[] more) =>
        CommandRun.WithInput(
            file,
            [
                "publish",
                "-",
                "--plan",
                PlanPath,
                "--url",
                $"{service.Url}",
                "--token-file",
                service.Folder.Write("token", token + "\n"),
                "--record",
                RecordPath,
                .. more,
            ]
        );

    private async Task<string> Journal() => (await service.CommandAsync("export", "--trial", "SMALL")).Succeeded().Out;

    private async Task<JsonElement> AssertHolds(List<string[]> rows, int rejected = 0)
    {
        var held = (await Replay((await Journal()).Utf8())).Succeeded().JsonLines[^1];
        var expected = (await Replay(rows.Text().Utf8())).Succeeded().JsonLines[^1];

        Assert.Equal(Figures(expected), Figures(held));
        Assert.Equal(rejected, held.GetProperty("rejected").GetInt32());
        return held;

        static IEnumerable<string> Figures(JsonElement summary) =>
            summary
                .GetProperty("analyses")
                .EnumerateArray()
                .Select(analysis => $"{analysis.GetProperty("strata")} {analysis.GetProperty("pairs")}");
    }
}
