namespace TrialMonitor.Tests;

/// <summary>Two real PostgreSQL servers, of which the second takes over without the first's latest commits.</summary>
public sealed class FailoverTests
{
    [Fact]
    public async Task What_the_standby_lacks_is_read_again_from_Kafka_and_everyone_is_told()
    {
        var events = SampleTrial.Events(300);
        using var broker = new ScriptedBroker();
        await using var primary = new PostgresServer();
        await using var desk = await OperatorDesk.StartAsync();
        await using var service = new TestService(SampleTrial.Plan(planned: 300))
        {
            ["Postgres"] = await primary.NewDatabaseAsync(),
            ["Kafka"] = broker.Hosts,
            ["Topic"] = ScriptedBroker.Topic,
        };
        Task AcceptsAsync(int count) => Eventually.True(() => AcceptedBy(service) == count, $"{count} accepted");
        desk.Watch(service);
        broker.With(cluster => cluster[0].Append(events[..250]));
        await service.StartAsync();
        await AcceptsAsync(250);
        await using var standby = await primary.CutOffStandbyAsync();
        broker.With(cluster => cluster[0].Append(events[250..]));
        await AcceptsAsync(300);

        await primary.StopAsync();
        await standby.TakeOverAsync();

        await AcceptsAsync(300);
        await desk.HearsAsync("store_went_back", "Have HTTP senders send");
        await Eventually.True(() =>
            service.Store.Findings.All<Notice>(service.Trial).Any(notice => notice.Read().Message.Contains("failover"))
        );
        var sources = service
            .Store.Journal.Read(service.Trial)
            .Where(entry => entry.Kind == EntryKind.Event)
            .Select(entry => entry.Source);
        Assert.Equal(Enumerable.Range(0, 300).Select(offset => $"kafka events/0@{offset}"), sources);
        await service.AssertEqualsReplayAsync();
        await service.StopAsync();
    }

    /// <summary>Pooled connections died with the primary, and each fails once.</summary>
    private static long? AcceptedBy(TestService service)
    {
        try
        {
            return service.Store.Folds.Accrual(service.Trial)?.Accepted;
        }
        catch (System.Data.Common.DbException)
        {
            return null;
        }
    }
}
