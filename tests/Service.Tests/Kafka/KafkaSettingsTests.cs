using Microsoft.Extensions.Configuration;
using TrialMonitor.Ingest;

namespace TrialMonitor.Tests;

public class KafkaSettingsTests
{
    private static KafkaSettings From(params (string Key, string? Value)[] configuration) =>
        KafkaSettings.From(new ConfigurationBuilder().AddInMemoryCollection(configuration.ToDictionary()).Build());

    [Fact]
    public void Settings_pass_through_from_a_file_and_from_configuration_which_wins()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write(
            "client.properties",
            "# TLS\r\nsecurity.protocol = SASL_SSL\r\n\r\nsasl.password=old\r\nsasl.username=a=b\r\n"
        );

        var settings = From(("KafkaConfig", file), ("KafkaClient:SASL_PASSWORD", "new"));

        foreach (
            var client in new[] { settings.ForConsumer("h", "g"), settings.ForProducer("h"), settings.ForAdmin("h") }
        )
            Assert.Equal(
                ("SASL_SSL", "a=b", "new"),
                (client["security.protocol"], client["sasl.username"], client["sasl.password"])
            );
    }

    [Theory]
    [InlineData("auto.offset.reset", "latest")]
    [InlineData("enable.auto.commit", "true")]
    [InlineData("isolation.level", "read_uncommitted")]
    [InlineData("group.id", "mine")]
    public void A_setting_that_could_lose_events_is_refused(string name, string value) =>
        Assert.Contains(
            name,
            Assert.Throws<UnusableInputException>(() => From(($"KafkaClient:{name}", value))).Message
        );

    [Fact]
    public void Errors_name_the_place_and_quote_no_secret()
    {
        using var folder = new ScratchFolder();
        using var kafka = new MockKafka();

        var badLine = Assert
            .Throws<UnusableInputException>(() => From(("KafkaConfig", folder.Write("c", "a=b\nhunter2"))))
            .Message;
        var badName = Assert
            .Throws<UnusableInputException>(() =>
                new TopicDescriber(new KafkaTopic(kafka.Hosts, "t", From(("KafkaClient:sasl.pasword", "hunter2"))))
            )
            .Message;

        Assert.Contains("line 2", badLine);
        Assert.Contains("sasl.pasword", badName);
        Assert.DoesNotContain("hunter2", badLine + badName);
    }

    [Theory]
    [InlineData("sasl.password:hunter2==", "line 2: expected name=value")]
    [InlineData("sasl.password hunter2==", "line 2: expected name=value")]
    [InlineData("hunter2==", "line 2: the Kafka client has no such setting")]
    [InlineData("security.protocol=ssl sasl.password=hunter2", "line 2: the Kafka client does not accept this value")]
    [InlineData("debug=broker,hunter2", "line 2: the Kafka client does not accept this value")]
    [InlineData("sasl.jaas.config=PlainLoginModule required password=\"hunter2\";", "JAAS")]
    [InlineData(
        "security.protocol=sasl_plaintext\nsasl.mechanism=PLAIN sasl.password=hunter2",
        "settings are unusable"
    )]
    public async Task A_mistake_in_the_file_is_placed_without_showing_the_password(string line, string expected)
    {
        using var folder = new ScratchFolder();
        using var kafka = new MockKafka();
        var config = folder.Write("client.properties", $"client.id=test\n{line}");
        var plan = folder.Write("plan.yaml", SampleTrial.Plan());

        var run = await CommandRun.Of(
            "replay",
            "--kafka",
            kafka.Hosts,
            "--topic",
            "t",
            "--kafka-config",
            config,
            "--plan",
            plan
        );

        Assert.DoesNotContain("hunter2", run.Error, StringComparison.OrdinalIgnoreCase);
        Assert.Contains(expected, run.Error);
        Assert.Equal(2, run.ExitCode);
    }
}
