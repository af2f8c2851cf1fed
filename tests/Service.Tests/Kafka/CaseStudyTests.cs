using System.Text.Json;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>The paper's case study, from a Kafka topic to a webhook.</summary>
public class CaseStudyTests
{
    private const int Partitions = 4;
    private const string Plan = """
        trial: NSW
        control: "0"
        treatments: [{ name: "1" }]
        endpoints: [{ name: re78 }]
        subgroups: [{ name: re74, cuts: [0] }, { name: age, cuts: [20, 24, 28] }]
        schedule: { every_patients: 100, at_patients: [445] }
        thresholds: [{ name: watch, rule: nominal, alpha: 0.05 }]
        """;

    [Fact]
    public async Task Shuffled_and_repeated_events_give_the_papers_numbers_across_a_restart()
    {
        var random = new Random(1986);
        var events = File.ReadLines(Repository.Reference("data/nsw.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(Event)
            .ToArray();
        string?[] stream = [.. events, .. random.GetItems(events, 60), """{"id":"broken","trial":"NSW","type":"""];
        random.Shuffle(stream);
        var messages = Array.ConvertAll(stream, value => (random.Next(Partitions), value));

        await using var kafka = await TestKafka.StartAsync();
        await using var receiver = await WebhookReceiver.StartAsync();
        await using var service = new TestService(Plan)
        {
            TrialName = "NSW",
            ["Kafka"] = kafka.Hosts,
            ["Topic"] = "nsw",
        };
        await kafka.CreateTopicAsync("nsw", Partitions);
        await service.StartAsync();
        var secret = await service.SubscribeAsync(receiver);
        TestKafka.Send(kafka.Hosts, "nsw", messages[..250]);
        await Eventually.True(() => service.Store.Folds.Accrual(service.Trial)?.Accepted > 100);

        await service.StopAsync();
        TestKafka.Send(kafka.Hosts, "nsw", messages[250..]);
        await service.StartAsync();
        var reader = new TopicReader(service.Store.Offsets.DefaultGroup(), "nsw");
        await Eventually.True(() =>
            service.Store.Offsets.Positions(reader).Values.Sum(at => at.Offset) == stream.Length
        );
        await service.CaughtUpAsync();

        Assert.Equal(
            stream.Length,
            service.Store.Journal.Read(service.Trial).Count(entry => entry.Kind == Monitoring.EntryKind.Event)
        );
        Assert.Equal(
            (445, 1),
            service.Store.Folds.Accrual(service.Trial) is { } accrual ? (accrual.Accepted, accrual.Rejected) : default
        );
        var last = (await service.As(Role.Dsmb).Items("looks"))[^1].GetProperty("analyses");
        Assert.Equal(445, last[0].GetProperty("patients").GetInt32());
        Assert.Equal([0.409], Us(last[0]), (paper, ours) => Math.Abs(paper - ours) <= 0.0005);
        Assert.Equal(0.033, last[0].GetProperty("p").GetDouble(), 0.0005);
        Assert.Equal([0.52, 0.55, 0.57, 0.53, 0.55, 0.51], Us(last[1]), (paper, ours) =>
            Math.Abs(paper - ours) <= 0.01
        );
        Assert.Equal(0.58, last[1].GetProperty("p").GetDouble(), 0.005);

        var alert = (await service.As(Role.Dsmb).Items("alerts")).Last(alert =>
            alert.GetProperty("subgroup").GetString() == "re74"
        );
        var call = await receiver.WaitForAsync(call => call.Id == alert.GetProperty("id").GetString());
        Assert.Equal("alert.firing", call.Type);
        Assert.True(call.IsSignedWith(secret));
        Assert.Contains(alert.GetRawText()[1..^1], call.Body);
        await service.AssertEqualsReplayAsync();
    }

    private static string Event(string[] row) =>
        $$$"""
            {"id":"e{{{row[0]}}}","trial":"NSW","type":"outcome","patient":"{{{row[0]}}}","arm":"{{{row[1]}}}",
             "baseline":{"age":{{{row[2]}}},"re74":{{{row[8]}}}},"outcomes":{"re78":{{{row[10]}}}}}
            """;

    private static IEnumerable<double> Us(JsonElement analysis) =>
        analysis.GetProperty("pairs").EnumerateArray().Select(pair => pair.GetProperty("u").GetDouble());
}
