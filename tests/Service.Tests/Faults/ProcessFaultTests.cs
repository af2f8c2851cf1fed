using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>Real processes, broken while a <see cref="Feed"/> runs. The explicit tests are the long forms.</summary>
public sealed class ProcessFaultTests(PostgresServer postgres, ITestOutputHelper output) : IAsyncLifetime
{
    private const int Partitions = 4;

    private readonly ServiceProcess first = new(Feed.Plan);
    private readonly ServiceProcess second = new(Feed.Plan);
    private TestKafka kafka = null!;
    private WebhookReceiver receiver = null!;

    public async ValueTask InitializeAsync()
    {
        kafka = await TestKafka.StartAsync();
        receiver = await WebhookReceiver.StartAsync();
        await kafka.CreateTopicAsync(Feed.Topic, Partitions);
        foreach (var service in new[] { first, second })
        {
            service["Kafka"] = kafka.Hosts;
            service["Topic"] = Feed.Topic;
            service["KafkaGroup"] = "monitor";
            service["LeaseSeconds"] = "2";
            service["Delivery:Timeout"] = "00:00:03";
            service["KafkaClient:session.timeout.ms"] = "6000";
            service["KafkaClient:heartbeat.interval.ms"] = "500";
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
            output.WriteLine($"{first.Log}\n\n{second.Log}");
        foreach (var part in new IAsyncDisposable[] { first, second, receiver, kafka })
            await part.DisposeAsync();
    }

    [Fact]
    public Task Three_kills_during_ingest() => KillDuringIngest(3);

    [Fact(Explicit = true), Trait("Run", "OnRequest")]
    public Task Twenty_five_kills_during_ingest() => KillDuringIngest(25);

    [Fact]
    public async Task A_full_disk()
    {
        using var disk = new FullDisk(first);
        output.WriteLine($"Disk: {disk.Method}.");
        await using var feed = await StartAsync(first);

        disk.Fill();
        await Eventually.True(() => feed.Refusals > 10);
        Assert.Equal(503, (int)(await first.WithToken(null).Get("/readyz")).Status);
        disk.Free();

        await AssertNothingLostAsync(feed, first);
    }

    [Fact]
    public Task A_short_broker_outage() => BrokerOutage(TimeSpan.Zero);

    /// <summary>In a consumer group, and for longer than its session lasts.</summary>
    [Fact(Explicit = true), Trait("Run", "OnRequest")]
    public async Task A_long_broker_outage()
    {
        first["Postgres"] = await postgres.NewDatabaseAsync();
        await BrokerOutage(TimeSpan.FromSeconds(20));
        Assert.Contains("Ingest from Kafka is waiting. Kafka at", first.Log);
    }

    [Fact]
    public async Task A_PostgreSQL_restart()
    {
        await using var server = new PostgresServer();
        first["Postgres"] = await server.NewDatabaseAsync();
        await using var feed = await StartAsync(first);

        await server.StopAsync();
        await Eventually.True(() => feed.Refusals > 10);
        await server.StartAsync();
        await Eventually.True(() => StoreAnswers(first));

        await AssertNothingLostAsync(feed, first);
    }

    [Fact]
    public async Task Two_replicas_whose_owner_is_killed()
    {
        await using var feed = await StartReplicasAsync();

        await first.KillAsync();

        await AssertNothingLostAsync(feed, second);
    }

    [Fact]
    public async Task Two_replicas_whose_owner_is_paused_past_its_lease_and_resumed()
    {
        await using var feed = await StartReplicasAsync();
        await Eventually.True(() => OwnsAsync(first));

        await first.SignalAsync("STOP");
        await Eventually.True(() => OwnsAsync(second));
        await CaughtUpWithAsync(feed.Patients + 400, second);
        await first.SignalAsync("CONT");

        await Eventually.True(() => first.Log.Contains("has passed to another replica"));
        await AssertNothingLostAsync(feed, first);
    }

    private static async Task<bool> OwnsAsync(ServiceProcess replica) =>
        (await replica.WithToken(null).Get("/metrics")).Text.Contains(
            $$"""trialmonitor_trial_owned{trial="{{SampleTrial.Name}}"} 1"""
        );

    private static Task CaughtUpWithAsync(int patients, ServiceProcess service) =>
        Eventually.True(() => service.Store.Folds.Accrual(service.Trial)?.Accepted >= patients);

    /// <summary>The test's own pooled connections died with the server too.</summary>
    private static bool StoreAnswers(ServiceProcess service) =>
        Record.Exception(() => service.Store.Folds.Progress()) is null;

    private async Task KillDuringIngest(int kills)
    {
        var random = new Random(9);
        await using var feed = await StartAsync(first);
        for (var kill = 0; kill < kills; kill++)
        {
            await feed.SendsAsync(random.Next(40, 300));
            await Task.Delay(random.Next(30));
            await first.KillAsync();
            await first.StartAsync();
        }

        await AssertNothingLostAsync(feed, first);
    }

    private async Task BrokerOutage(TimeSpan atLeast)
    {
        await using var feed = await StartAsync(first);

        await kafka.InterruptAsync();
        await Task.WhenAll(feed.SendsAsync(200), Task.Delay(atLeast));
        await kafka.ResumeAsync();

        await AssertNothingLostAsync(feed, first);
    }

    /// <summary>The first starts alone, so it owns the trial.</summary>
    private async Task<Feed> StartReplicasAsync()
    {
        first["Postgres"] = await postgres.NewDatabaseAsync();
        second["Postgres"] = first["Postgres"];
        var feed = await StartAsync(first, second);
        await second.StartAsync();
        await Eventually.True(() => second.Log.Contains("Reading topic"));
        await CaughtUpWithAsync(feed.Patients + 800, first);
        return feed;
    }

    private async Task<Feed> StartAsync(params ServiceProcess[] replicas)
    {
        await replicas[0].StartAsync();
        await replicas[0].SubscribeAsync(receiver);
        var feed = new Feed(kafka.Hosts, replicas);
        await feed.SendsAsync(80);
        await CaughtUpWithAsync(80, replicas[0]);
        return feed;
    }

    private async Task AssertNothingLostAsync(Feed feed, ServiceProcess survivor)
    {
        await feed.SendsAsync(400);
        await feed.FinishAsync();
        await CaughtUpWithAsync(feed.Patients, survivor);
        await Eventually.True(() =>
            survivor.Store.Offsets.Positions(new TopicReader("monitor", Feed.Topic)).Values.Sum(at => at.Offset)
            >= feed.Patients / 2
        );
        await survivor.CaughtUpAsync();

        var store = survivor.Store;
        var trial = survivor.Trial;
        var accrual = store.Folds.Accrual(trial)!;
        Assert.Equal(
            (feed.Patients, feed.Patients, 0),
            (accrual.Accepted, accrual.Endpoints[0].WithOutcome, accrual.Rejected)
        );
        Assert.Distinct(
            store
                .Journal.Read(trial)
                .Select(entry => entry.Source)
                .Where(source => source.StartsWith("kafka", StringComparison.Ordinal))
        );
        await survivor.AssertEqualsReplayAsync();

        var alerts = store.Findings.All<Alert>(trial).Select(alert => alert.Read().Id).ToHashSet();
        await Eventually.True(() => alerts.IsSubsetOf(receiver.Received.Select(call => call.Id)));
        Assert.Equal(alerts, receiver.Received.Select(call => call.Id).ToHashSet());
        var looks = store.Findings.Count<Look>(trial);
        output.WriteLine(
            $"{feed.Patients} events, {looks} looks, {alerts.Count} alerts, {receiver.Received.Count} webhooks."
        );
    }
}
