using System.Net;
using System.Text.Json;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>What a sender, and anyone who can read the metrics, must not be able to learn.</summary>
public class BlindedSenderTests
{
    [Fact]
    public async Task Nothing_that_an_outcomes_token_is_answered_depends_on_an_arm()
    {
        var answers = await ProbeAsync(Role.Outcomes, firstArm: "drug");

        Assert.Equal(answers, await ProbeAsync(Role.Outcomes, firstArm: "placebo"));
        Assert.Contains("\"accepted\":1", answers[0]);
        Assert.All(answers[1..5], answer => Assert.Contains("\"rejected\":1", answer));

        // The same guesses do unblind an ingest token, which is why that role is unblinded.
        Assert.NotEqual(
            await ProbeAsync(Role.Ingest, firstArm: "drug"),
            await ProbeAsync(Role.Ingest, firstArm: "placebo")
        );
    }

    [Fact]
    public async Task Outcomes_from_a_blinded_source_join_arms_from_another()
    {
        await using var service = new TestService(SampleTrial.Plan());
        await service.StartAsync();
        var whole = SampleTrial.Events(80).Select(json => JsonElement.Parse(json)).ToList();

        (await service.As(Role.Outcomes).PostEvents(whole.Select(one => Part(one, "outcome", "outcomes")))).Succeeded();
        await service.SendAsync(whole.Select(one => Part(one, "enrolled", "arm", "baseline")));

        Assert.Equal([40, 80], (await service.LooksAsync()).Select(look => look.Patients));
        await service.AssertEqualsReplayAsync();

        static string Part(JsonElement one, string type, params string[] keys)
        {
            var part = keys.Append("id")
                .Append("patient")
                .ToDictionary(key => key, object (key) => one.GetProperty(key));
            part["type"] = type;
            return JsonSerializer.Serialize(part);
        }
    }

    [Fact]
    public async Task Metrics_and_accrual_show_neither_an_extra_look_nor_its_voiding()
    {
        await using var service = new TestService(SampleTrial.Plan());
        await service.StartAsync();
        await service.SendAsync(SampleTrial.Events(60));
        var before = await SeenAsync();
        Assert.Contains("trialmonitor_journal_entries{trial=\"SAMPLE-1\"} 60", before);

        // The look is held just short of its commit, where it would show as lag.
        var statistician = service.As(Role.Statistician);
        using var reached = new SemaphoreSlim(0);
        using var released = new ManualResetEventSlim();
        service.Store.Database.AtCommit = point =>
        {
            if (point != new CommitPoint("fold", Committed: false))
                return;
            reached.Release();
            released.Wait(Eventually.Limit);
        };
        var look = statistician.Post("looks");
        Assert.True(await reached.WaitAsync(Eventually.Limit));
        var during = await SeenAsync();
        released.Set();
        (await look).Succeeded();
        service.Store.Database.AtCommit = null;

        Assert.Equal(before, during);
        Assert.Equal(before, await SeenAsync());
        (await service.AskAsync("looks/void", new { from_look = 2, reason = "Too early." })).Succeeded();
        Assert.Equal(before, await SeenAsync());

        async Task<List<string>> SeenAsync()
        {
            var sponsor = service.As(Role.Sponsor);
            var metrics = (await sponsor.Get("/metrics"))
                .Text.Split('\n')
                .Where(line => line.StartsWith("trialmonitor_", StringComparison.Ordinal));
            return [.. metrics, (await sponsor.Get("accrual")).Text];
        }
    }

    [Fact]
    public async Task Corrections_answer_200_however_long_an_alert_takes_to_recheck()
    {
        await using var service = new TestService(SampleTrial.Plan()) { ["ReceiptSeconds"] = "1" };
        await service.StartAsync();
        await service.SendAsync(SampleTrial.Events(80));
        var feed = service.As(Role.Ingest);

        // This stands in for the recheck of a large trial, which outlasts the sender's patience.
        service.Store.Database.AtCommit = point =>
        {
            if (point == new CommitPoint("fold", Committed: false))
                Thread.Sleep(TimeSpan.FromSeconds(2));
        };

        Assert.Equal(HttpStatusCode.OK, (await feed.PostEvents(SampleTrial.Correction(3, score: 1))).Status);
        Assert.Equal(HttpStatusCode.Accepted, (await feed.PostEvents(SampleTrial.Event(80))).Status);
    }

    /// <returns>The answers to an outcome, and then to every way of guessing the patient's arm.</returns>
    private static async Task<List<string>> ProbeAsync(Role role, string firstArm)
    {
        await using var service = new TestService(SampleTrial.Plan()) { ["ReceiptSeconds"] = "60" };
        await service.StartAsync();
        await service.SendAsync([Enrolment("e", firstArm)]);
        string[] probes =
        [
            """{"id":"o","type":"outcome","patient":"P","outcomes":{"score":3}}""",
            Enrolment("guess", "drug"),
            Enrolment("e", "drug"),
            """{"id":"a","type":"outcome","patient":"P","arm":"drug","outcomes":{"score":3}}""",
            """{"id":"b","type":"correction","patient":"P","arm":null,"reason":"r"}""",
            $$"""{"specversion":"1.0","id":"1","source":"/edc","type":"event","data":{{Enrolment("c", "drug")}}}""",
            """{"id":"e","type":"enrolled","patient":"P"}""",
        ];
        var answers = new List<string>();
        foreach (var probe in probes)
            answers.Add((await service.As(role).PostEvents(probe)).Text);
        return answers;

        static string Enrolment(string id, string arm) =>
            $$"""{"id":"{{id}}","type":"enrolled","patient":"P","arm":"{{arm}}"}""";
    }
}
