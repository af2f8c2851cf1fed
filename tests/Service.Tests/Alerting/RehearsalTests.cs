namespace TrialMonitor.Tests;

public sealed class RehearsalTests
{
    [Fact]
    public async Task A_rehearsal_sends_nothing_and_leaves_Kafka_alone_and_a_real_start_then_does_both()
    {
        var events = SampleTrial.Events(204);
        using var broker = new ScriptedBroker();
        using var mail = new MailCatcher();
        await using var board = await WebhookReceiver.StartAsync();
        await using var desk = await OperatorDesk.StartAsync();
        await using var service = new TestService(SampleTrial.Plan())
        {
            ["Rehearsal"] = "true",
            ["Kafka"] = broker.Hosts,
            ["Topic"] = ScriptedBroker.Topic,
            ["Smtp:Host"] = "127.0.0.1",
            ["Smtp:Port"] = $"{mail.Port}",
            ["Operator:Email"] = "operator@example.org",
            ["Operator:RejectionsPerDay"] = "1",
        };
        desk.Watch(service);
        broker.With(cluster => cluster[0].Append(events[200..]));
        await service.StartAsync();
        await service.SubscribeAsync(board);
        await service.SubscribeAsync(new { channel = "email", address = "chair@example.org" });

        await service.SendAsync([.. events[..200], "{}"]);

        // By the third time that trouble is logged, the outbox and the heartbeat have each had several turns.
        await Eventually.True(() => service.Log.Split("rejected at least").Length > 3);
        var deliveries = await service.As(Role.Statistician).Items("deliveries");
        Assert.Equal([0, 0], deliveries.Select(delivery => delivery.GetProperty("attempts").GetArrayLength()));
        Assert.Empty(board.Received);
        Assert.Empty(mail.Received);
        Assert.Empty(desk.Notices);
        Assert.Equal(0, desk.Heartbeats);
        broker.With(cluster => Assert.Empty(cluster.Groups));
        Assert.Equal(200, service.Store.Folds.Accrual(service.Trial)!.Accepted);

        service["Rehearsal"] = "false";
        await service.RestartAsync();

        await board.WaitForAsync();
        await mail.WaitForAsync();
        await desk.HearsHeartbeatsAsync();
        await Eventually.True(() => service.Store.Folds.Accrual(service.Trial)!.Accepted == 204);
    }
}
