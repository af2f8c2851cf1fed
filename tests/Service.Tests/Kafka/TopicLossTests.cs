namespace TrialMonitor.Tests;

/// <summary>A topic that loses records, or changes under the monitor.</summary>
public sealed class TopicLossTests(PostgresServer postgres) : ScriptedSuite
{
    private const string DataLoss = "kafka_data_loss";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_log_that_was_truncated_and_regrew_while_the_service_was_down_stops_it(bool inGroup)
    {
        if (inGroup)
            Service["Postgres"] = await postgres.NewDatabaseAsync();
        await ReadAndStopAsync(10);
        Broker.With(cluster => cluster[0].Elect(keeping: 5));
        Publish(0, 10..20);

        await Service.StartAsync();

        await Operator.HearsWithoutHeartbeatAsync(DataLoss, "truncation");
        Assert.Equal(10, Accepted);
    }

    [Fact]
    public async Task A_stop_outlives_a_restart_even_if_the_broker_no_longer_shows_its_cause()
    {
        Publish(0, ..10);
        Broker.With(cluster => cluster[0].Corrupt(offset: 5));
        await Service.StartAsync();
        var told = await Operator.HearsAsync(DataLoss, "CRC32C");
        await Service.StopAsync();
        Broker.With(cluster => cluster[0].Corrupt(offset: 5));
        var notices = Operator.Notices.Count;

        await Service.StartAsync();

        Assert.Equal(told, await Operator.HearsAsync(DataLoss, "", after: notices));
        Assert.InRange(Accepted, 0, 5);
        await TellsStatisticianAsync("reads no more events from Kafka");
        Service["KafkaGroup"] = "after-the-loss";
        await Service.RestartAsync();
        await AcceptsAsync(10);
    }

    [Fact]
    public async Task A_clean_election_before_a_transaction_marker_is_no_loss()
    {
        Publish(0, ..10);
        Broker.With(cluster =>
        {
            cluster[0].Elect(keeping: 10);
            cluster[0].AppendCommitMarker();
        });
        await Service.StartAsync();
        await AcceptsAsync(10);
        await Eventually.True(() => StoredOffsets().Contains(11));
        await Service.StopAsync();
        Broker.With(cluster => cluster[0].Elect(keeping: 11));
        Publish(0, 10..20);

        await Service.StartAsync();

        await AcceptsAsync(20);
    }

    [Fact]
    public async Task A_log_that_was_truncated_before_a_transaction_marker_stops_it()
    {
        Publish(0, ..10);
        Broker.With(cluster => cluster[0].AppendCommitMarker());
        await Service.StartAsync();
        await Eventually.True(() => StoredOffsets().Contains(11));
        await Service.StopAsync();
        Broker.With(cluster => cluster[0].Elect(keeping: 5));
        Publish(0, 10..20);

        await Service.StartAsync();

        await Operator.HearsAsync(DataLoss, "truncation");
    }

    [Fact]
    public async Task Records_that_expired_after_they_were_read_are_no_loss()
    {
        await ReadAndStopAsync(10);
        Broker.With(cluster => cluster[0].Start = 10);
        Publish(0, 10..20);

        await Service.StartAsync();

        await AcceptsAsync(20);
    }

    [Fact]
    public async Task A_log_that_was_truncated_and_has_not_regrown_stops_it()
    {
        await ReadAndStopAsync(10);
        Broker.With(cluster => cluster[0].Elect(keeping: 5));

        await Service.StartAsync();

        await Operator.HearsAsync(DataLoss, "Partition 0 of topic events cannot be read");
    }

    [Fact]
    public async Task A_log_that_regrows_just_after_it_was_found_short_stops_it()
    {
        await ReadAndStopAsync(10);
        Broker.With(cluster =>
        {
            cluster[0].Elect(keeping: 5);
            cluster[0].AfterFetch = offset => cluster[0].Append(offset == 9 ? Events[10..20] : []);
        });

        await Service.StartAsync();

        await Operator.HearsAsync(DataLoss, "Partition 0 of topic events cannot be read");
        Assert.Equal(10, Accepted);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public async Task A_log_that_regrew_with_a_transaction_marker_at_the_last_stored_offset_stops_it(int following)
    {
        await ReadAndStopAsync(10);
        Broker.With(cluster => cluster[0].Elect(keeping: 5));
        Publish(0, 10..14);
        Broker.With(cluster => cluster[0].AppendCommitMarker());
        Publish(0, 14..(14 + following));

        await Service.StartAsync();

        await Operator.HearsAsync(DataLoss, "truncation");
        Assert.Equal(10, Accepted);
    }

    [Fact]
    public async Task A_last_stored_record_that_was_compacted_away_under_one_leader_is_no_truncation()
    {
        await ReadAndStopAsync(10);
        Publish(0, 10..20);
        Broker.With(cluster => cluster[0].Compact(offset: 9));

        await Service.StartAsync();

        await AcceptsAsync(20);
    }

    [Fact]
    public async Task A_last_stored_record_that_expires_just_before_it_is_checked_is_no_loss()
    {
        await ReadAndStopAsync(10);
        Publish(0, 10..20);
        Broker.With(cluster =>
            cluster[0].BeforeFetch = offset =>
            {
                if (offset == 9)
                    cluster[0].Start = 10;
            }
        );

        await Service.StartAsync();

        await AcceptsAsync(20);
    }

    [Fact]
    public async Task A_truncation_while_the_service_runs_stops_it_for_good()
    {
        Publish(0, ..10);
        await Service.StartAsync();
        await AcceptsAsync(10);
        Broker.With(cluster =>
        {
            cluster[0].Elect(keeping: 5);
            cluster[0].Append(Events[10..20]);
        });
        await Operator.HearsAsync(DataLoss, "truncation");

        await Service.RestartAsync();

        await Operator.HearsWithoutHeartbeatAsync(DataLoss, "truncation");
        Assert.Equal(10, Accepted);
    }

    [Fact]
    public async Task Records_that_were_deleted_before_the_first_start_are_told_once_and_the_rest_are_read()
    {
        Publish(1, ..10);
        Broker.With(cluster => cluster[1].Start = 4);

        await Service.StartAsync();

        await Operator.HearsAsync(
            DataLoss,
            "deleted the first 4 records of topic events (partition 1 starts at offset 4)"
        );
        await AcceptsAsync(6);
        await Operator.HearsHeartbeatsAsync(4);
        Assert.Single(Operator.Notices, notice => notice.Body.Contains(DataLoss));
        Assert.Contains("WRN Kafka has deleted the first 4 records", Service.Log);
        await TellsStatisticianAsync("deleted the first 4 records");
    }

    [Fact]
    public async Task Records_that_were_deleted_from_a_partition_added_meanwhile_stop_it()
    {
        await ReadAndStopAsync(10);
        Broker.With(cluster => cluster.Partitions.Add(new ScriptedPartition()));
        Publish(2, 10..20);
        Broker.With(cluster => cluster[2].Start = 4);

        await Service.StartAsync();

        await Operator.HearsWithoutHeartbeatAsync(DataLoss, "Partition 2 of topic events");
        Assert.Equal(10, Accepted);
    }

    [Fact]
    public async Task A_topic_that_was_made_again_is_noticed_across_a_restart()
    {
        await Service.StartAsync();
        await Eventually.True(() =>
            Service.Store.Database.Read(sql => sql.Single<long>("SELECT count(*) FROM kafka_topics")) == 1
        );
        await Service.StopAsync();
        Broker.With(cluster => cluster.TopicId = Guid.NewGuid());

        await Service.StartAsync();

        await Operator.HearsAsync(DataLoss, "was deleted and made again");
    }

    /// <summary>
    /// Left to itself, librdkafka would look again after five minutes, which is past the test's patience.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_partition_that_is_added_is_read(bool inGroup)
    {
        if (inGroup)
            Service["Postgres"] = await postgres.NewDatabaseAsync();
        Publish(0, ..10);
        await Service.StartAsync();
        await AcceptsAsync(10);

        Broker.With(cluster => cluster.Partitions.Add(new ScriptedPartition()));
        Publish(2, 10..20);

        await AcceptsAsync(20);
    }

    private List<long> StoredOffsets() =>
        Service.Store.Database.Read(sql => sql.Query<long>("SELECT next_offset FROM kafka_offsets"));

    private async Task ReadAndStopAsync(int events)
    {
        Publish(0, ..events);
        await Service.StartAsync();
        await AcceptsAsync(events);
        await Service.StopAsync();
    }
}
