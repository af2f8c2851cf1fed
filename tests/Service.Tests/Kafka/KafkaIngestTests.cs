using System.Text;
using Confluent.Kafka;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

public class KafkaIngestTests(PostgresServer postgres)
{
    private static TestService Reading(string hosts, params string[] plans) =>
        new(plans) { ["Kafka"] = hosts, ["Topic"] = "events" };

    private static Task Counted(TestService service, string trial, long accepted, long rejected) =>
        Eventually.True(() =>
            service.Store.Folds.Accrual(service.Store.Trials.Register(trial)) is { } counts
            && (counts.Accepted, counts.Rejected) == (accepted, rejected)
        );

    [Fact]
    public async Task Every_kind_of_message_reaches_a_journal_and_none_stops_the_stream()
    {
        await using var kafka = await TestKafka.StartAsync();
        await using var service = Reading(kafka.Hosts, SampleTrial.Plan("A"), SampleTrial.Plan("B"));
        service["KafkaGroup"] = "monitor";
        await service.StartAsync();
        await kafka.CreateTopicAsync("events", partitions: 2);

        var second = SampleTrial.Event(1, trial: "A");
        var binaryMode = new Headers
        {
            { "ce_specversion", "1.0"u8.ToArray() },
            { "ce_id", "x"u8.ToArray() },
            { "ce_source", "/edc"u8.ToArray() },
            { "ce_type", "outcome"u8.ToArray() },
            { "content-type", "application/json"u8.ToArray() },
        };
        TestKafka.Send(kafka.Hosts, "events", [(1, SampleTrial.Event(0, trial: "A"))], binaryMode);
        TestKafka.Send(
            kafka.Hosts,
            "events",
            [
                (0, $$"""{"specversion":"1.0","id":"y","source":"/edc","type":"outcome","data":{{second}}}"""),
                (0, null),
                (0, "not JSON"),
                (0, """{"trial":"\u0000"}"""),
                (0, """{"trial":"A","id":"no patient"}"""),
                (0, SampleTrial.Event(0, trial: "LATER")),
                (0, SampleTrial.Event(0, trial: " b")),
            ]
        );

        await Counted(service, "A", accepted: 2, rejected: 1);
        await Counted(service, "B", accepted: 1, rejected: 0);
        var unrouted = service.Store.Journal.Read(service.Store.Trials.Register(TrialStore.Unrouted)).ToList();
        Assert.Equal(
            ["", "not JSON", """{"trial":"\u0000"}"""],
            unrouted.Select(entry => Encoding.UTF8.GetString(entry.Body.Span))
        );
        Assert.Equal("kafka events/0@2", unrouted[1].Source);

        using var lagTool = new ConsumerBuilder<Ignore, Ignore>(
            new ConsumerConfig { BootstrapServers = kafka.Hosts, GroupId = "monitor" }
        ).Build();
        await Eventually.True(() =>
            lagTool.Committed([new TopicPartition("events", 0)], Eventually.Limit)[0].Offset == 7
        );

        service.WritePlan(SampleTrial.Plan("LATER"), number: 2);
        await service.RestartAsync();
        await Counted(service, "LATER", accepted: 1, rejected: 0);
    }

    [Fact]
    public async Task A_tombstone_is_rejected_and_removes_no_patient()
    {
        await using var kafka = await TestKafka.StartAsync();
        await kafka.CreateTopicAsync("events", partitions: 1);
        TestKafka.Send(kafka.Hosts, "events", [(0, SampleTrial.Event(0)), (0, null)]);
        await using var service = Reading(kafka.Hosts, SampleTrial.Plan());

        await service.StartAsync();

        await Counted(service, SampleTrial.Name, accepted: 1, rejected: 1);
        Assert.Contains(
            "send a retraction",
            Assert.Single(service.Store.Findings.All<Rejection>(service.Trial)).Read().Reason
        );
        Assert.Equal(1, service.Store.Folds.Accrual(service.Trial)!.Enrolled);
    }

    /// <summary>The mock drops a partition's oldest messages past about 5 MB, as retention would.</summary>
    [Fact]
    public async Task Messages_that_expired_unread_stop_ingest_until_the_operator_names_a_new_group()
    {
        using var kafka = new MockKafka();
        kafka.CreateTopic("events", partitions: 1);
        await using var pager = await WebhookReceiver.StartAsync();
        await using var service = Reading(kafka.Hosts, SampleTrial.Plan());
        service["Operator:Webhook"] = pager.Url;
        service["Operator:CheckEvery"] = "00:00:00.1";
        TestKafka.Send(kafka.Hosts, "events", [(0, SampleTrial.Event(0))]);
        await service.StartAsync();
        await Counted(service, SampleTrial.Name, accepted: 1, rejected: 0);
        await service.StopAsync();
        TestKafka.Send(
            kafka.Hosts,
            "events",
            Enumerable.Range(1, 8).Select(n => (0, (string?)SampleTrial.Event(n).PadRight(900_000)))
        );

        await service.StartAsync();

        var notice = await pager.WaitForAsync(call =>
            call.Json.GetProperty("trouble").GetString() == "kafka_data_loss"
        );
        Assert.Contains("new --kafka-group", notice.Body);
        Assert.Contains("FTL Partition 0 of topic events", service.Log);
        Assert.Contains("trialmonitor_kafka_stopped 1", (await service.WithToken(null).Get("/metrics")).Text);
        Assert.Equal(1, service.Store.Journal.Read(service.Trial).Count(entry => entry.Kind == EntryKind.Event));

        TestKafka.Send(kafka.Hosts, "events", SampleTrial.Events(9).Select(json => (0, (string?)json)));
        service["KafkaGroup"] = "after-the-loss";
        await service.RestartAsync();
        await Counted(service, SampleTrial.Name, accepted: 9, rejected: 0);
    }

    [Fact]
    public async Task Events_in_envelopes_reach_their_trials_and_the_journal_keeps_them_as_they_came()
    {
        string[] events = SampleTrial.Events(4, trial: "B");
        string[] messages =
        [
            "\0\0\0\0\a" + events[0],
            $$"""{"schema":{"type":"struct"},"payload":{{events[1]}}}""",
            $$"""{"before":null,"after":{{events[2]}},"op":"c"}""",
            $$$"""{"schema":{"type":"struct"},"payload":{"before":null,"after":{{{events[3]}}},"op":"c"}}""",
            $$"""{"before":{{events[3]}},"after":null,"op":"d"}""",
        ];
        await using var kafka = await TestKafka.StartAsync();
        await kafka.CreateTopicAsync("events", partitions: 1);
        TestKafka.Send(kafka.Hosts, "events", messages.Select(message => (0, (string?)message)));
        await using var service = Reading(kafka.Hosts, SampleTrial.Plan("A"), SampleTrial.Plan("B"));

        await service.StartAsync();

        await Counted(service, "B", accepted: 4, rejected: 1);
        var journalled = service
            .Store.Journal.Read(service.Store.Trials.Register("B"))
            .Where(entry => entry.Kind == EntryKind.Event);
        Assert.Equal(messages, journalled.Select(entry => Encoding.UTF8.GetString(entry.Body.Span)));
        (await service.CommandAsync("verify")).Succeeded();
    }

    [Fact]
    public async Task The_newer_group_protocol_works_in_a_group_and_in_a_replay()
    {
        using var kafka = new MockKafka();
        kafka.CreateTopic("events", partitions: 2);
        TestKafka.Send(kafka.Hosts, "events", [(0, SampleTrial.Event(0)), (1, SampleTrial.Event(1))]);
        await using var service = Reading(kafka.Hosts, SampleTrial.Plan());
        var config = service.Folder.Write("client.properties", "group.protocol=consumer");
        service["Postgres"] = await postgres.NewDatabaseAsync();
        service["KafkaConfig"] = config;

        await service.StartAsync();

        await Counted(service, SampleTrial.Name, accepted: 2, rejected: 0);
        var plan = Path.Combine(service.PlanFolder, "plan-0.yaml");
        string[] topic = ["--kafka", kafka.Hosts, "--topic", "events", "--kafka-config", config];
        var replay = (await CommandRun.Of(["replay", .. topic, "--plan", plan, "--json"])).Succeeded();
        Assert.Equal(2, replay.JsonLines[^1].GetProperty("accepted").GetInt32());
    }

    [Fact]
    public async Task An_unknown_client_setting_stops_the_service_from_starting()
    {
        using var kafka = new MockKafka();
        await using var service = Reading(kafka.Hosts, SampleTrial.Plan());
        service["KafkaClient:security.protocl"] = "ssl";

        Assert.Contains(
            "security.protocl",
            (await Assert.ThrowsAsync<UnusableInputException>(service.StartAsync)).Message
        );
    }

    [Fact]
    public async Task A_tls_setting_reaches_the_client_and_its_failure_is_explained()
    {
        using var plainText = new MockKafka();
        await using var service = Reading(plainText.Hosts, SampleTrial.Plan());
        service["KafkaClient:security_protocol"] = "ssl";
        service["KafkaClient:ssl_key_password"] = "hunter2";

        await service.StartAsync();

        await Eventually.True(() => service.Log.Contains("Ingest from Kafka is waiting"));
        Assert.Contains("SSL", service.Log);
        Assert.DoesNotContain("hunter2", service.Log);
    }
}
