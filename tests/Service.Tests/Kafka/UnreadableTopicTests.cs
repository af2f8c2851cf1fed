using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Ingest;

namespace TrialMonitor.Tests;

/// <summary>The brokers answer, yet some events cannot be read. That must never look like an idle topic.</summary>
public sealed class UnreadableTopicTests(PostgresServer postgres) : ScriptedSuite
{
    private const string Unreachable = "kafka_unreachable";

    [Fact]
    public async Task An_idle_topic_stays_quiet_until_the_right_to_read_it_is_revoked()
    {
        Publish(0, ..4);
        await Service.StartAsync();
        await AcceptsAsync(4);
        await Eventually.True(() => Service.Log.Contains("Reading topic"));
        await Operator.HearsHeartbeatsAsync(2);
        var logged = Service.Log.Length;

        // These span longer than the operator's limit. A stalled machine may cause a notice, but gives it no cause.
        await Operator.HearsHeartbeatsAsync(12);
        Assert.DoesNotMatch("Ingest from Kafka is waiting|UTC\\. \\w", Service.Log[logged..]);

        Broker.With(cluster => cluster.MayReadTopic = false);
        await Operator.HearsWithoutHeartbeatAsync(Unreachable, "right to Read topic events");

        Broker.With(cluster => cluster.MayReadTopic = true);
        await Operator.HearsHeartbeatsAsync();
    }

    [Fact]
    public async Task Describe_without_Read_is_told_with_the_real_lag()
    {
        Publish(0, ..7);
        Broker.With(cluster => cluster.MayReadTopic = false);

        await Service.StartAsync();

        await Operator.HearsWithoutHeartbeatAsync(Unreachable, "right to Read topic events");
        Assert.Contains("trialmonitor_kafka_lag_messages 7\n", await MetricsAsync());
        await TellsStatisticianAsync("topic has not been readable");
        Broker.With(cluster => cluster.MayReadTopic = true);
        await AcceptsAsync(7);
    }

    [Fact]
    public async Task A_replica_without_the_right_to_its_group_says_so()
    {
        Service["Postgres"] = await postgres.NewDatabaseAsync();
        Publish(0, ..7);
        Broker.With(cluster => cluster.MayReadGroup = false);

        await Service.StartAsync();

        await Operator.HearsWithoutHeartbeatAsync(Unreachable, "right to Read group monitor");
        Assert.Contains("trialmonitor_kafka_lag_messages 7\n", await MetricsAsync());
        Broker.With(cluster => cluster.MayReadGroup = true);
        await AcceptsAsync(7);
        await Operator.HearsHeartbeatsAsync();
    }

    [Fact]
    public async Task A_right_to_the_group_that_is_revoked_on_an_idle_topic_is_told()
    {
        Service["Postgres"] = await postgres.NewDatabaseAsync();
        Service["KafkaClient:heartbeat.interval.ms"] = "200";
        Service["KafkaClient:session.timeout.ms"] = "3000";
        Publish(0, ..4);
        await Service.StartAsync();
        await AcceptsAsync(4);

        Broker.With(cluster => cluster.MayReadGroup = false);

        await Operator.HearsWithoutHeartbeatAsync(Unreachable, "right to Read group monitor");
    }

    [Fact]
    public async Task A_lone_service_reads_without_the_right_to_its_group()
    {
        Publish(0, ..7);
        Broker.With(cluster => cluster.MayReadGroup = false);

        await Service.StartAsync();

        await AcceptsAsync(7);
        await Eventually.True(() => Service.Log.Contains("Lag tools will not see"));
        await Operator.HearsHeartbeatsAsync();
    }

    [Theory]
    [InlineData(-1, "has no leader for partition 1")]
    [InlineData(ScriptedBroker.Unreachable, "Broker 1, the leader for partition 1 of topic events, cannot be read")]
    public async Task A_partition_without_a_working_leader_is_told_while_the_others_are_read(int leader, string cause)
    {
        Publish(0, ..4);
        Publish(1, 4..7);
        Broker.With(cluster => cluster[1].Leader = leader);

        await Service.StartAsync();

        await AcceptsAsync(4);
        await Operator.HearsWithoutHeartbeatAsync(Unreachable, cause);
        Broker.With(cluster =>
        {
            cluster[1].Leader = ScriptedBroker.Working;
            cluster[1].Elect(keeping: 3);
        });
        await AcceptsAsync(7);
    }

    /// <summary>Asking next for the topic's id, with no replica in sync, would break the client.</summary>
    [Fact]
    public async Task A_leader_that_goes_just_after_it_answered_is_told()
    {
        Broker.With(cluster => cluster.AfterSurvey = () => cluster[1].Leader = -1);

        await Service.StartAsync();

        await Operator.HearsWithoutHeartbeatAsync(Unreachable, "has no leader for partition 1");
    }

    [Fact]
    public async Task A_transaction_that_stays_open_is_told()
    {
        Publish(0, ..10);
        Broker.With(cluster => cluster[0].OpenTransactionAt = 4);

        await Service.StartAsync();

        await Operator.HearsWithoutHeartbeatAsync(
            Unreachable,
            "6 records wait in partition 0 of topic events, behind a transaction"
        );
        Assert.Equal(4, Accepted);
        Broker.With(cluster => cluster[0].OpenTransactionAt = null);
        await AcceptsAsync(10);
    }

    /// <summary>As when several producers each commit once a minute.</summary>
    [Fact]
    public async Task Transactions_that_overlap_do_not_add_up_to_an_outage()
    {
        await Service.StartAsync();
        var progress = Service.Host.Services.GetRequiredService<KafkaProgress>();
        await Eventually.True(() => progress.LastContact is not null);
        await HoldBackAsync(partition: 0, ..4);
        var firstWasHeld = DateTimeOffset.UtcNow;
        await HoldBackAsync(partition: 1, 4..8);
        Assert.True(progress.LastContact < firstWasHeld);

        Broker.With(cluster => cluster[0].OpenTransactionAt = null);

        await Eventually.True(() => progress.LastContact >= firstWasHeld);
        await Operator.HearsWithoutHeartbeatAsync(Unreachable, "4 records wait in partition 1");

        Task HoldBackAsync(int partition, Range events)
        {
            Broker.With(cluster => cluster[partition].OpenTransactionAt = 0);
            Publish(partition, events);
            return Eventually.True(() => progress.Partitions[partition].IsStalled);
        }
    }
}
