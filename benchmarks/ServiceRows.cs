using System.Diagnostics;
using System.Text;
using Confluent.Kafka;
using TrialMonitor.Tests;

namespace TrialMonitor.Benchmarks;

/// <summary>Rows that time the running service, on SQLite.</summary>
internal static class ServiceRows
{
    private const string Topic = "events";

    /// <summary>The mock cluster keeps about 5 MB a partition.</summary>
    private const int Partitions = 48;

    /// <summary>Each reader starts on a full topic, and is timed from its first message to its last.</summary>
    public static IEnumerable<Comparison> KafkaToJournal(ScratchFolder folder)
    {
        var trial = new Trial(500_000, Strata: 4, Decimals: null, Looks: 100);
        using var kafka = new MockKafka();
        kafka.CreateTopic(Topic, Partitions);
        Publish(kafka, trial);
        var journal = Median(run => JournalRate(kafka, trial, folder, run));
        yield return Compare("Kafka to durable journal, 500,000 events", "a bare consume loop", backoffMs: null);
        yield return Compare("The same", "that loop with the service's fetch setting", backoffMs: 20);

        Comparison Compare(string work, string baseline, int? backoffMs)
        {
            var rate = Median(_ => BareRate(kafka, trial, backoffMs));
            var measured = $"{journal:N0} a second";
            var against = $"{baseline}: {rate:N0}";
            return new(
                work,
                measured,
                against,
                $"{journal / rate:0.00} of its rate",
                "at least 0.25",
                journal >= rate / 4
            );
        }
    }

    /// <summary>From the start of the process until it has folded one new event, which it can do only after all the old ones.</summary>
    public static IEnumerable<Comparison> Restart(ScratchFolder folder)
    {
        var trial = new Trial(100_000, Strata: 4, Decimals: null, Looks: 200);
        var plan = trial.WritePlan(folder);
        var data = folder.File("data");
        var token = OnStore("token", "create", "--role", "ingest", "--name", "feed").Trim();
        var later = (trial with { Patients = trial.Patients + 3 }).Events().Skip(trial.Patients).ToList();
        using (var service = new Service(plan, data))
        {
            service.Post(trial.Events(), token);
            service.WaitFor("events_accepted", trial.Patients);
        }

        var restart = Median(run =>
        {
            using var service = new Service(plan, data);
            service.Post([later[run]], token);
            return service.WaitFor("events_accepted", trial.Patients + run + 1).Time;
        });
        var journal = folder.Write("journal.jsonl", OnStore("export"));
        var replay = (trial with { Patients = trial.Patients + 3 }).Replay(journal, plan);
        yield return Comparison.Within(
            "Restart of a trial with 100,000 events and 200 looks",
            restart,
            "`replay` of its journal",
            replay.Time,
            atMost: 1
        );

        string OnStore(params string[] command) =>
            Child.Run(Checkout.TrialMonitor([.. command, "--data", data, "--trial", Trial.Name])).Output;
    }

    private static T Median<T>(Func<int, T> measure) => Enumerable.Range(0, 3).Select(measure).Order().ElementAt(1);

    private static void Publish(MockKafka kafka, Trial trial)
    {
        var settings = new ProducerConfig
        {
            BootstrapServers = kafka.Hosts,
            QueueBufferingMaxMessages = trial.Patients,
        };
        using var producer = new ProducerBuilder<Null, byte[]>(settings).Build();
        foreach (var (i, json) in trial.Events().Index())
            producer.Produce(new TopicPartition(Topic, i % Partitions), new() { Value = Encoding.UTF8.GetBytes(json) });
        producer.Flush();
    }

    private static double JournalRate(MockKafka kafka, Trial trial, ScratchFolder folder, int run)
    {
        using var service = new Service(
            trial.WritePlan(folder),
            folder.File($"data-{run}"),
            "--kafka",
            kafka.Hosts,
            "--topic",
            Topic
        );

        // The journal's first few entries are the plan and its limits.
        var first = service.WaitFor("journal_entries", 10);
        var last = service.WaitFor("journal_entries", trial.Patients);
        return (last.Value - first.Value) / (last.Time - first.Time).TotalSeconds;
    }

    private static double BareRate(MockKafka kafka, Trial trial, int? backoffMs)
    {
        var settings = new ConsumerConfig
        {
            BootstrapServers = kafka.Hosts,
            GroupId = "bare",
            FetchQueueBackoffMs = backoffMs,
        };
        using var consumer = new ConsumerBuilder<Ignore, byte[]>(settings).Build();
        consumer.Assign(
            Enumerable
                .Range(0, Partitions)
                .Select(partition => new TopicPartitionOffset(Topic, partition, Offset.Beginning))
        );
        var clock = new Stopwatch();
        for (var read = 0; read < trial.Patients; read++, clock.Start())
        {
            if (consumer.Consume(TimeSpan.FromSeconds(30)) is null)
                throw new MeasurementException($"The topic held only {read} of its messages.");
        }
        return trial.Patients / clock.Elapsed.TotalSeconds;
    }
}
