using System.Net;
using Microsoft.Extensions.Time.Testing;

namespace TrialMonitor.Tests;

/// <summary>A data manager's mistakes, made and put right through the running service.</summary>
public sealed class EverydayMistakeTests : IAsyncLifetime
{
    private readonly TestService service = new(SampleTrial.Plan()) { ["ReceiptSeconds"] = "60" };

    public async ValueTask InitializeAsync() => await service.StartAsync();

    public ValueTask DisposeAsync() => service.DisposeAsync();

    [Fact]
    public async Task Looks_on_test_data_blind_the_monitor_openly_until_they_are_voided()
    {
        await using var board = await WebhookReceiver.StartAsync();
        await service.SubscribeAsync(board);
        await service.SendAsync(SampleTrial.TestData(200));
        await service.SendAsync(Enumerable.Range(0, 200).Select(patient => SampleTrial.Retraction($"T-{patient}")));
        await service.SendAsync(SampleTrial.Events(40));

        var blindSpot = Assert.Single((await service.WatchAsync()).BlindSpots);
        Assert.Contains(await service.NoticesAsync(), notice => notice.Cause == blindSpot.Cause);
        var recorded = (await service.As(Role.Dsmb).Items("looks")).ConvertAll(look => look.GetRawText());
        Assert.Equal([40, 80, 120, 160, 200, 40], (await service.LooksAsync()).Select(look => look.Patients));

        var reply = await service.AskAsync(
            "looks/void",
            new
            {
                from_look = 1,
                to_look = 5,
                reason = "A dry run.",
            }
        );
        Assert.Equal(HttpStatusCode.NoContent, reply.Status);
        var watch = await service.WatchAsync();
        Assert.True(watch.CanAlert);
        Assert.Equal([1, 2, 3, 4, 5], Assert.Single(watch.Voided).Looks);
        await board.WaitForAsync(call => call.Body.Contains("A dry run."));
        Assert.EndsWith(
            "A dry run.",
            service.Store.Audit.All(service.Trial).Single(entry => entry.Action == "looks_voided").Detail
        );

        await service.RestartAsync();
        await service.SendAsync(SampleTrial.Events(160));
        Assert.Equal(AlertState.Firing, Assert.Single(await service.AlertsAsync()).State);
        Assert.Equal(recorded, (await service.As(Role.Dsmb).Items("looks")).Take(6).Select(look => look.GetRawText()));
        await service.AssertEqualsReplayAsync();
    }

    [Fact]
    public async Task A_close_by_mistake_is_noticed_at_the_next_patient_and_can_be_voided()
    {
        await using var board = await WebhookReceiver.StartAsync();
        await service.SubscribeAsync(board);
        await service.SendAsync(SampleTrial.Events(20));
        Assert.Equal(HttpStatusCode.Conflict, (await service.AskAsync("close/void", new { reason = "None." })).Status);
        (await service.As(Role.Statistician).Post("close")).Succeeded();
        await service.SendAsync(SampleTrial.Events(60));

        Assert.False((await service.WatchAsync()).CanAlert);
        Assert.Single(await service.NoticesAsync(), notice => notice.Cause == NoticeCause.PatientsAfterClose);

        (await service.AskAsync("close/void", new { reason = "The wrong trial." })).Succeeded();
        await board.WaitForAsync(call => call.Body.Contains("The wrong trial."));
        Assert.True((await service.WatchAsync()).CanAlert);
        await service.SendAsync(SampleTrial.Events(160));
        Assert.Single(await service.AlertsAsync());
        Assert.Single(service.Store.Audit.All(service.Trial), entry => entry.Action == "close_voided");

        (await service.As(Role.Statistician).Post("close")).Succeeded();
        Assert.Equal(HttpStatusCode.Conflict, (await service.As(Role.Statistician).Post("looks")).Status);
        await service.AssertEqualsReplayAsync();
    }

    [Theory]
    [InlineData("""{"from_look":1,"reason":" "}""", 400, "reason: say why")]
    [InlineData("""{"reason":"r"}""", 400, "from_look")]
    [InlineData("""{"from_look":2,"to_look":1,"reason":"r"}""", 400, "to_look")]
    [InlineData("""{"from_look":1,"too_look":1,"reason":"r"}""", 400, "too_look")]
    [InlineData("""{"from_look":1,"endpoint":"scor","reason":"r"}""", 400, "The nearest is 'score'")]
    [InlineData("""{"from_look":2,"reason":"r"}""", 409, "No such look")]
    public async Task A_request_to_void_that_is_unusable_journals_nothing(string body, int status, string advice)
    {
        await service.SendAsync(SampleTrial.Events(40));
        var head = service.Store.Journal.Head(service.Trial);

        var reply = await service.As(Role.Statistician).Post("looks/void", body);

        Assert.Equal(status, (int)reply.Status);
        Assert.Contains(advice, reply.Json.GetProperty("detail").GetString());
        Assert.Equal(head, service.Store.Journal.Head(service.Trial));
    }

    [Fact]
    public async Task Alpha_that_runs_out_is_told_to_the_statistician_and_to_nobody_else()
    {
        await using var statistician = await WebhookReceiver.StartAsync();
        await service.SubscribeAsync(new { channel = "webhook", url = statistician.Url }, Role.Statistician);
        var boards = (await service.SubscribeAsync(new { channel = "webhook", url = statistician.Url + "/board" }))
            .GetProperty("id")
            .GetString()!;
        await service.SendAsync(SampleTrial.Events(240, heterogeneous: false));

        var notice = Assert.Single(await service.NoticesAsync(), notice => notice.Cause == NoticeCause.AlphaExhausted);
        await statistician.WaitForAsync(call => call.Body.Contains(notice.Id));
        Assert.False((await service.WatchAsync()).CanAlert);
        Assert.DoesNotContain(await service.As(Role.Statistician).Items("deliveries"), delivery =>
            delivery.GetRawText().Contains(boards)
        );
    }

    [Fact]
    public async Task A_silent_source_is_a_blind_spot_and_is_told_once()
    {
        await service.SendAsync(SampleTrial.Events(40));
        service["Operator:SilenceAfter"] = "00:00:01";
        service["Operator:CheckEvery"] = "00:00:00.100";
        service["Operator:RepeatAfter"] = "00:00:00.100";

        for (var start = 1; start <= 2; start++)
        {
            await service.RestartAsync();
            var logged = TimesLogged();
            await Eventually.True(() => TimesLogged() >= logged + 3);
            await service.CaughtUpAsync();
        }

        Assert.Equal(NoticeCause.Stalled, Assert.Single((await service.WatchAsync()).BlindSpots).Cause);
        Assert.Contains("has had no event since", Assert.Single(await service.NoticesAsync()).Message);

        int TimesLogged() => service.Log.Split("has had no event").Length;
    }

    [Fact]
    public async Task A_rehearsal_does_not_look_like_a_monitor_that_can_alert()
    {
        await service.SendAsync(SampleTrial.Events(40));
        service["Rehearsal"] = "true";

        await service.RestartAsync();

        Assert.Equal(NoticeCause.Rehearsal, Assert.Single((await service.WatchAsync()).BlindSpots).Cause);
    }

    [Fact]
    public async Task A_mistyped_retraction_is_undone_with_a_reason()
    {
        await service.SendAsync([.. SampleTrial.Events(8), SampleTrial.Retraction("P-3")]);
        Assert.Equal(7, service.Store.Folds.Accrual(service.Trial)!.Enrolled);

        var undo = new { patient = "P-3", reason = "P-33 was meant." };
        Assert.Equal(HttpStatusCode.NoContent, (await service.AskAsync("retractions/undo", undo)).Status);

        Assert.Equal(8, service.Store.Folds.Accrual(service.Trial)!.Enrolled);
        Assert.Contains(service.Store.Audit.All(service.Trial), entry =>
            entry.Detail.EndsWith("P-3: P-33 was meant.", StringComparison.Ordinal)
        );
        var mistyped = await service.AskAsync("retractions/undo", new { patient = "P-4", reason = "A slip." });
        Assert.Equal(HttpStatusCode.Conflict, mistyped.Status);
    }

    [Fact]
    public async Task A_time_far_past_the_clock_is_rejected_unless_the_limit_is_raised()
    {
        service.Time = new FakeTimeProvider(new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero));
        await service.RestartAsync();
        var stray = SampleTrial.Event(1).Replace("2026-", "2062-");

        var receipt = (await service.As(Role.Ingest).PostEvents(SampleTrial.Event(0), stray)).Json;
        Assert.Equal(
            2,
            Assert.Single(receipt.GetProperty("rejections").EnumerateArray()).GetProperty("line").GetInt32()
        );
        Assert.Equal(2026, service.Store.Folds.Accrual(service.Trial)!.Cutoff!.Value.Year);

        service["MaxFutureDays"] = "20000";
        await service.RestartAsync();
        await service.SendAsync([stray]);
        Assert.Equal(2062, service.Store.Folds.Accrual(service.Trial)!.Cutoff!.Value.Year);
        (await service.CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task A_request_of_corrections_tells_the_board_its_net_result_alone()
    {
        await service.SendAsync(SampleTrial.Events(80));
        var southTreated = Enumerable.Range(0, 20).Select(n => 4 * n + 3).ToList();
        var flatten = southTreated.ConvertAll(patient => SampleTrial.Correction(patient, patient / 4 * 37 % 41));
        var putBack = southTreated.ConvertAll(patient => SampleTrial.Correction(patient, patient / 4 * 37 % 41 + 30));

        // Taken one at a time, these would withdraw the alert, reinstate it and withdraw it again.
        string[] request =
        [
            .. flatten,
            .. putBack.Select(json => json.Replace("c-", "d-")),
            .. flatten.Select(json => json.Replace("c-", "f-")),
            "junk",
        ];
        var receipt = (await service.As(Role.Ingest).PostEvents(request)).Text;

        Assert.StartsWith(
            """{"stored":61,"accepted":60,"duplicates":0,"rejected":1,"rejections":[{"line":61,""",
            receipt
        );
        Assert.Equal(
            [AlertState.Firing, AlertState.Unsupported],
            (await service.AlertsAsync()).Select(alert => alert.State)
        );
        await service.AssertEqualsReplayAsync();
    }

    [Fact]
    public async Task A_new_level_is_noticed_at_its_first_patient_and_an_amendment_takes_its_patients_in()
    {
        await service.SendAsync(SampleTrial.Events(20).Select(json => json.Replace("south", "east")));
        Assert.Single(await service.NoticesAsync(), notice => notice.Cause == NoticeCause.UnknownName);
        Assert.Equal(10, service.Store.Folds.Accrual(service.Trial)!.Enrolled);

        service.WritePlan(SampleTrial.Plan().Replace("south]", "south, east]") + "amendment: A new site.");
        await service.RestartAsync();
        await service.CaughtUpAsync();

        Assert.Equal(20, service.Store.Folds.Accrual(service.Trial)!.Enrolled);
        (await service.CommandAsync("verify")).Succeeded();
    }
}
