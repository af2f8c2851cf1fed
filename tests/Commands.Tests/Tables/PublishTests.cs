using System.Text.Json;
using static TrialMonitor.Tests.Tables.SmallTrial;

namespace TrialMonitor.Tests.Tables;

/// <summary>
/// A site's weekly exports, sent to the real service. What the service then holds must equal a replay of the export.
/// </summary>
public sealed class PublishTests : IAsyncLifetime
{
    private readonly TestService service = new(PlanText) { TrialName = "SMALL" };

    private PublishingSite Sender => new(service);

    private string RecordPath => Sender.RecordPath;

    private string PlanPath => Sender.PlanPath;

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

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task After_a_restore_removals_and_corrections_go_again(bool recordIsFromTheFirstRelease)
    {
        await Publish(Rows());
        var backup = service.Folder.File("backup");
        (await service.CommandAsync("backup", "--to", backup)).Succeeded();
        var corrected = Rows().Set(2, Change, "").Set(3, Site, "").Set(4, Arm, "0");
        if (!recordIsFromTheFirstRelease)
            corrected.Set(5, Change, "9");
        await Publish(corrected, "--reason", "Query");
        if (recordIsFromTheFirstRelease)
        {
            var record = System.Text.Json.Nodes.JsonNode.Parse(await File.ReadAllTextAsync(RecordPath))!.AsObject();
            Assert.True(record.Remove("corrections"));
            await File.WriteAllTextAsync(RecordPath, record.ToJsonString());
        }

        service["Urls"] = service.Url.ToString();
        await service.StopAsync();
        service["Data"] = backup;
        await service.StartAsync();
        await AssertHolds(Rows());

        await Publish(corrected, "--resend");
        await AssertHolds(corrected);
    }

    [Fact]
    public async Task A_blinded_source_publishes_a_table_without_arms()
    {
        var enrolments = Rows()
            .Skip(1)
            .Select(row => $$"""{"id":"r{{row[Id]}}","type":"enrolled","patient":"{{row[Id]}}","arm":{{row[Arm]}}}""");
        (await Send(string.Join('\n', enrolments).Utf8())).Succeeded();
        var token = service.Token(Role.Outcomes);
        var corrected = Rows().Set(2, Change, "").Set(3, Change, "9");

        var run = await SendWith(token, WithoutArms(Rows()));
        Assert.Contains("Sent 40 events", run.Succeeded().Out);
        Assert.Contains("no column 'arm'", run.Error);
        await AssertHolds(Rows());

        Assert.Contains("corrections: 2", (await SendWith(token, WithoutArms(corrected), "--reason", "Query")).Out);
        await AssertHolds(corrected);

        static byte[] WithoutArms(List<string[]> rows) =>
            rows.Select(row => (string[])[row[Id], .. row[Site..]]).Text().Utf8();
    }

    [Fact]
    public async Task Censored_times_that_grow_are_new_data_and_only_other_changes_are_corrections()
    {
        await using var survival = new TestService(SurvivalTrial.PlanText) { TrialName = "SMALL" };
        await survival.StartAsync();
        var site = new PublishingSite(survival);
        foreach (var days in (int[])[100, 107, 250, 600])
        {
            var run = await site.Send(SurvivalTrial.Export(SurvivalTrial.Start.AddDays(days)).Text().Utf8());
            Assert.EndsWith("/events.", Assert.Single(run.Succeeded().Lines));
        }

        var journal = (await survival.CommandAsync("export", "--trial", "SMALL")).Succeeded().Out;
        var held = await Replay(journal.Utf8(), SurvivalTrial.PlanText.Utf8());
        Assert.Equal(
            (await SurvivalTrial.Test(SurvivalTrial.Export())).Result().Number("q"),
            held.Result().Number("q"),
            1e-9
        );
        Assert.Contains("Nothing new", (await site.Send(SurvivalTrial.Export().Text().Utf8())).Out);

        var shorter = SurvivalTrial.Export().Set(2, SurvivalTrial.Days, "1").Set(2, SurvivalTrial.Status, "0");
        Assert.Contains("1 value changed, and NOT sent", (await site.Send(shorter.Text().Utf8())).Out);
    }

    [Fact]
    public async Task A_dry_run_needs_no_address_and_no_token()
    {
        var file = Rows().Set(2, Change, "6000").Text().Utf8();
        string[] dryRun = ["publish", "-", "--plan", PlanPath, "--dry-run"];

        Assert.Matches(
            @"line 2\s+A dry run: 39 new events",
            (await CommandRun.WithInput(file, dryRun)).Succeeded().Out
        );
        await Publish(Rows()[..31]);
        string[] withRecord = [.. dryRun, "--record", RecordPath];
        Assert.Contains("10 new events", (await CommandRun.WithInput(file, withRecord)).Succeeded().Out);
        Assert.Contains(
            "10 new events",
            (await CommandRun.WithInput(file, [.. withRecord, "--url", $"{service.Url}"])).Succeeded().Out
        );
    }

    [Fact]
    public async Task Patients_keep_the_ids_that_they_were_sent_with_or_nothing_is_sent()
    {
        service.WritePlan(PlanText.Replace("patient: id", "patient: none"));
        await Publish(Rows());

        service.WritePlan(PlanText.Replace("patient: id, ", ""));
        Assert.Contains("Nothing new", (await Publish(Rows())).Out);
        service.WritePlan(PlanText.Replace("patient: id", "patient: [site, id]"));
        (await Send(Rows().Text().Utf8())).Refused("count twice");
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

    private Task<CommandRun> Send(byte[] file, params string[] more) => Sender.Send(file, more);

    private Task<CommandRun> SendWith(string token, byte[] file, params string[] more) =>
        Sender.SendWith(token, file, more);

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
