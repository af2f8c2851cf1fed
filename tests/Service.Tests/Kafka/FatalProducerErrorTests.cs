using Confluent.Kafka;

namespace TrialMonitor.Tests;

/// <summary>A broker that refuses a producer its id, as for a missing right, ends that producer for good.</summary>
public sealed class FatalProducerErrorTests : IDisposable
{
    private const string Cause = "Cluster authorization failed";

    private readonly MockKafka kafka = new();

    public FatalProducerErrorTests()
    {
        kafka.CreateTopic("events", partitions: 1);
        kafka.CreateTopic("alerts", partitions: 1);
        kafka.FailNext(MockKafka.InitProducerId, ErrorCode.ClusterAuthorizationFailed);
    }

    public void Dispose() => kafka.Dispose();

    [Fact]
    public async Task Alerts_go_on_through_a_new_producer()
    {
        await using var service = new TestService(SampleTrial.Plan())
        {
            ["Kafka"] = kafka.Hosts,
            ["Topic"] = "events",
            ["Delivery:AllowedTopics"] = "alerts",
        };
        await service.StartAsync();
        await service.SubscribeAsync(new { channel = "kafka", topic = "alerts" });

        await service.SendAsync(SampleTrial.Events(200));

        var delivery = await service.FirstDeliveredAsync();
        Assert.Contains(Cause, delivery.GetProperty("attempts")[0].GetProperty("detail").GetString());
    }

    [Fact]
    public async Task Publish_gives_the_cause()
    {
        using var folder = new ScratchFolder();
        var log = folder.Write("events.jsonl", string.Join('\n', SampleTrial.Events(8)));
        var plan = folder.Write("plan.yaml", SampleTrial.Plan());

        var run = await CommandRun.Of("publish", log, "--plan", plan, "--kafka", kafka.Hosts, "--topic", "events");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(Cause, run.Error);
    }
}
