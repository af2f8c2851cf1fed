using System.Text;

namespace TrialMonitor.Tests;

/// <summary>Two trials' events, scattered over Kafka partitions and HTTP requests, with repeats and junk.</summary>
internal sealed class SimulatedInput
{
    public const int Patients = 60;
    public const int Revised = 16;
    public static readonly string[] Trials = ["A", "B"];

    private readonly Random random;

    public SimulatedInput(Random random)
    {
        this.random = random;
        var loose = new List<(string Trial, string Json)>();
        foreach (var trial in Trials)
        {
            for (var patient = 0; patient < Patients; patient++)
            {
                var (enrolment, outcome) = Of(trial, patient);
                if (IsRevised(patient))
                    Array.ForEach([enrolment, outcome], json => Publish(patient % Partitions.Length, trial, json));
                else
                    loose.AddRange((trial, enrolment), (trial, outcome));
            }

            loose.Add((trial, $$"""{"trial":"{{trial}}","id":"junk","""));
        }

        // An outcome may overtake its enrolment, and a repeat its original.
        (string Trial, string Json)[] scattered =
        [
            .. loose,
            .. random.GetItems([.. loose.Where(one => !one.Json.Contains("junk"))], 40),
        ];
        random.Shuffle(scattered);
        foreach (var (trial, json) in scattered)
        {
            if (random.Next(4) == 0 && !json.Contains("junk"))
                Requests.Enqueue((trial, json));
            else
                Publish(random.Next(Partitions.Length), trial, json);
        }

        // A revision follows its patient on one partition. Together they take the heterogeneity away.
        foreach (
            var (trial, patient) in Trials.SelectMany(trial =>
                Enumerable.Range(0, Patients).Where(IsRevised).Select(n => (trial, n))
            )
        )
        {
            var change =
                patient % 4 == 2
                    ? """ "type":"retraction" """
                    : $$""" "type":"correction","outcomes":{"score":{{random.Next(20)}}} """;
            Publish(
                patient % Partitions.Length,
                trial,
                $$"""{"id":"r{{patient}}","trial":"{{trial}}","patient":"P{{patient}}","reason":"error",{{change}}}"""
            );
        }
    }

    public List<KafkaMessage>[] Partitions { get; } =
    [
        [],
        [],
        [],
    ];

    /// <summary>A sender repeats each until it is acknowledged, and never after.</summary>
    public Queue<(string Trial, string Json)> Requests { get; } = new();

    public static string Plan(string trial) =>
        SampleTrial.Plan(trial, """every_patients: 20, min_per_cell: 3, cron: "*/10 * * * *" """, Patients)
        + "thresholds: [{ name: watch, rule: nominal, alpha: 0.1 }, "
        + "{ name: alert, rule: spending, function: pocock, alpha: 0.05 }]";

    /// <summary>Every treated patient of the south, and one of its controls.</summary>
    private static bool IsRevised(int patient) => patient % 4 == 3 || patient == 2;

    private (string Enrolment, string Outcome) Of(string trial, int patient)
    {
        var arm = patient % 2 == 1 ? "drug" : "placebo";
        var region = patient % 4 >= 2 ? "south" : "north";
        var score = random.Next(20) + (patient % 4 == 3 ? 18 : 0);
        var name = $"P{patient}";
        var enrolment = new
        {
            id = $"e{patient}",
            trial,
            type = "enrolled",
            patient = name,
            arm,
            baseline = new { region },
        };
        var outcome = new
        {
            id = $"o{patient}",
            trial,
            type = "outcome",
            patient = name,
            outcomes = new { score },
        };
        return (JsonFormat.Write(enrolment), JsonFormat.Write(outcome));
    }

    /// <summary>Offsets have gaps, as transaction markers and compaction leave.</summary>
    private void Publish(int partition, string trial, string json)
    {
        var offset = (Partitions[partition] is [.., var last] ? last.Offset : 0) + random.Next(1, 3);
        Partitions[partition].Add(new KafkaMessage(partition, offset, trial, Encoding.UTF8.GetBytes(json)));
    }
}
