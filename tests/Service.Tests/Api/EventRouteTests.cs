using System.Net;

namespace TrialMonitor.Tests;

public sealed class EventRouteTests : IAsyncLifetime
{
    private readonly TestService service = new(SampleTrial.Plan()) { ["ReceiptSeconds"] = "60" };

    private ApiClient Feed => service.As(Role.Ingest);

    public async ValueTask InitializeAsync() => await service.StartAsync();

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task Each_form_of_body_is_read_as_its_events()
    {
        var events = SampleTrial.Events(9);
        (string Body, string MediaType, int Count)[] forms =
        [
            (Pretty(events[0]), "application/json", 1),
            (Pretty(events[1]), "application/x-ndjson", 1),
            ($"\uFEFF{events[2]}\r\n\r\n{events[3]}\r\n", "application/x-ndjson", 2),
            ($"{events[4]}\n{events[5]}", "application/x-www-form-urlencoded", 2),
            (Pretty(Envelope(events[6])), "application/cloudevents+json", 1),
            ($"{Envelope(events[7])}\n{events[8]}\n", "application/x-ndjson", 2),
        ];
        foreach (var (body, mediaType, count) in forms)
            Assert.Equal(
                count,
                (await Feed.Post("events", body, mediaType)).Succeeded().Json.GetProperty("stored").GetInt32()
            );

        await service.CaughtUpAsync();
        var accrual = (await service.As(Role.Sponsor).Get("accrual")).Json;
        Assert.Equal((9, 0), (accrual.GetProperty("enrolled").GetInt32(), accrual.GetProperty("rejected").GetInt32()));

        static string Pretty(string json) => json.Replace(",", ",\n  ");
        static string Envelope(string json) =>
            $$"""{"specversion":"1.0","id":"1","source":"/edc","type":"org.example.event","data":{{json}}}""";
    }

    [Fact]
    public async Task A_sender_learns_each_verdict_by_its_own_line()
    {
        await service.SendAsync(SampleTrial.Events(2));
        string[] lines =
        [
            SampleTrial.Event(0),
            "",
            "nonsense",
            .. Enumerable.Repeat(SampleTrial.Event(1), 10_500),
            SampleTrial.Event(2),
            SampleTrial.Event(3).Replace("drug", "secret"),
        ];
        var reply = await Feed.PostEvents(lines);

        Assert.StartsWith("""{"stored":10504,"accepted":1,"duplicates":10501,"rejected":2,""", reply.Text);
        Assert.Equal(
            [3, 10_505],
            reply.Json.GetProperty("rejections").EnumerateArray().Select(one => one.GetProperty("line").GetInt32())
        );
        Assert.DoesNotContain("secret", reply.Text);
        Assert.Equal(
            [lines[2], lines[^1]],
            (await service.As(Role.Statistician).Items("rejections")).Select(one =>
                one.GetProperty("event").GetString()
            )
        );
    }

    [Fact]
    public async Task A_store_that_refuses_a_write_gives_503_and_the_service_is_unready_until_it_recovers()
    {
        var feed = Feed;
        service.Store.Database.AtCommit = _ =>
            throw new Microsoft.Data.Sqlite.SqliteException("database or disk is full", 13);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await feed.PostEvents(SampleTrial.Event(0))).Status);
        await Eventually.True(async () => (await feed.Get("/readyz")).Status == HttpStatusCode.ServiceUnavailable);
        (await feed.Get("/healthz")).Succeeded();
        Assert.Equal(3, service.Store.Journal.Head(service.Trial).Position);

        service.Store.Database.AtCommit = null;
        await service.SendAsync(SampleTrial.Events(40));
        await Eventually.True(async () => (await feed.Get("/readyz")).Status == HttpStatusCode.OK);
    }

    [Fact]
    public async Task Events_of_a_trial_without_a_plan_are_kept_until_it_has_one()
    {
        var reply = await service.As(Role.Ingest, "LATER").PostEvents(SampleTrial.Events(40, trial: "LATER"));
        Assert.Equal((HttpStatusCode.Accepted, """{"stored":40}"""), (reply.Status, reply.Text));
        Assert.Equal(HttpStatusCode.NotFound, (await service.As(Role.Sponsor, "LATER").Get("accrual")).Status);

        service.WritePlan(SampleTrial.Plan("later"), number: 1);
        await service.RestartAsync();
        await service.CaughtUpAsync("LATER");
        Assert.Single(await service.As(Role.Dsmb, "LATER").Items("looks"));
    }

    [Fact]
    public async Task Looks_and_alerts_are_those_of_a_replay_of_the_export_and_every_read_is_audited()
    {
        await service.SendAsync(SampleTrial.Events(130));
        var statistician = service.As(Role.Statistician);
        foreach (var (route, trigger) in new[] { ("looks", "request"), ("close", "close") })
        {
            if ((await statistician.Post(route)).Succeeded() is { Status: HttpStatusCode.OK } taken)
                Assert.Equal(trigger, taken.Json.GetProperty("items")[0].GetProperty("trigger").GetString());
        }

        Assert.Equal(HttpStatusCode.Conflict, (await statistician.Post("looks")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await statistician.Post("close")).Status);
        await service.CaughtUpAsync();

        var journal = service.Folder.Write(
            "journal.jsonl",
            (await service.CommandAsync("export", "--trial", "sample-1")).Succeeded().Out
        );
        var replay = (await CommandRun.Of("replay", journal, "--plan", service.WritePlan(SampleTrial.Plan()), "--json"))
            .Succeeded()
            .Lines;
        foreach (var (kind, count) in new[] { ("look", 5), ("alert", 1) })
        {
            var served = (await service.As(Role.Dsmb).Items($"{kind}s?limit=2"))
                .Select(item => item.GetRawText())
                .ToList();
            Assert.Equal(
                replay.Where(line => line.StartsWith($"{{\"kind\":\"{kind}\"", StringComparison.Ordinal)),
                served
            );
            Assert.Equal(count, served.Count);
        }

        var trail = service.Store.Audit.All(service.Trial).ToList();
        Assert.Equal(
            ["looks", "looks", "looks", "alerts"],
            trail
                .Where(entry => entry.Actor.StartsWith("dsmb (", StringComparison.Ordinal))
                .Select(entry => entry.Detail)
        );
        Assert.Single(trail, entry => entry.Action == "trial_closed");
        Assert.Single(trail, entry => entry.Detail.StartsWith("export", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Mistakes_get_problem_details()
    {
        var board = service.As(Role.Dsmb);
        Reply[] replies =
        [
            await board.Get("looks?limit=1001"),
            await board.Get("looks?limit=0"),
            await board.Get("looks?after=x"),
            await Feed.Post("events", " \n"),
            await Feed.Post("events", $"[ {SampleTrial.Event(0)} ]"),
            await board.Get("nothing"),
            await board.Post("alerts"),
        ];

        Assert.Equal([400, 400, 400, 400, 400, 404, 405], replies.Select(reply => (int)reply.Status));
        Assert.All(replies, reply =>
            Assert.Equal(
                ("application/problem+json", (int)reply.Status),
                (reply.MediaType, reply.Json.GetProperty("status").GetInt32())
            )
        );
    }
}
