using Microsoft.Extensions.Configuration;

namespace TrialMonitor.Ingest;

/// <summary>
/// The operator's librdkafka settings, such as those for TLS and SASL. They hold secrets, so nothing prints them.
/// </summary>
internal sealed class KafkaSettings
{
    /// <summary>What no event is lost or counted twice by. An operator cannot change these.</summary>
    private static readonly Dictionary<string, string> ConsumerGuarantees = new()
    {
        ["enable.auto.commit"] = "false",
        ["enable.auto.offset.store"] = "false",
        ["auto.offset.reset"] = "error",
        ["enable.partition.eof"] = "true",
        ["isolation.level"] = "read_committed",
        ["check.crcs"] = "true",
    };

    private static readonly Dictionary<string, string> ProducerGuarantees = new()
    {
        ["enable.idempotence"] = "true",
        ["acks"] = "all",
    };

    private readonly Dictionary<string, string> given = [];

    public static KafkaSettings None { get; } = new();

    /// <summary>
    /// Reads the properties file that <c>KafkaConfig</c> names, then the section <c>KafkaClient</c>, which wins.
    /// </summary>
    /// <param name="file">Takes the place of <c>KafkaConfig</c>.</param>
    public static KafkaSettings From(IConfiguration configuration, string? file = null)
    {
        var settings = new KafkaSettings();
        if ((file ?? configuration["KafkaConfig"]) is { Length: > 0 } path)
            settings.ReadProperties(path);
        foreach (var setting in configuration.GetSection("KafkaClient").GetChildren())
            settings.Set(setting.Key, setting.Value ?? "");
        return settings;
    }

    public Dictionary<string, string> ForAdmin(string hosts) =>
        Layer(hosts, [], new() { ["allow.auto.create.topics"] = "false" });

    public Dictionary<string, string> ForConsumer(string hosts, string group) =>
        Layer(
            hosts,
            new() { ["session.timeout.ms"] = "15000", ["fetch.queue.backoff.ms"] = "20" },
            new(ConsumerGuarantees) { ["group.id"] = group }
        );

    /// <summary>
    /// Java's partitioner, so that a patient's key lands where other producers put it. Room for the largest event.
    /// </summary>
    public Dictionary<string, string> ForProducer(string hosts) =>
        Layer(
            hosts,
            new()
            {
                ["partitioner"] = "murmur2_random",
                ["message.timeout.ms"] = "30000",
                ["message.max.bytes"] = "16777216",
            },
            ProducerGuarantees
        );

    /// <summary>Builds a client. librdkafka checks the settings only then.</summary>
    public static T Build<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new UnusableInputException($"The Kafka client settings are unusable: {error.Message}", error);
        }
    }

    private Dictionary<string, string> Layer(
        string hosts,
        Dictionary<string, string> defaults,
        Dictionary<string, string> fixedSettings
    )
    {
        var all = new Dictionary<string, string>(defaults)
        {
            ["client.id"] = "trialmonitor",
            ["reconnect.backoff.max.ms"] = "3000",
        };
        foreach (var (name, value) in given.Concat(fixedSettings))
            all[name] = value;
        all["bootstrap.servers"] = hosts;
        return all;
    }

    private void ReadProperties(string path)
    {
        string[] lines;
        try
        {
            lines = File.ReadAllLines(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnusableInputException(
                $"Cannot read the Kafka client settings in {path}: {error.Message}",
                error
            );
        }

        foreach (var (index, line) in lines.Select(line => line.Trim()).Index())
        {
            if (line is "" or ['#' or '!', ..])
                continue;
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
                throw new UnusableInputException($"{path}, line {index + 1}: expected name=value.");
            Set(name, value);
        }
    }

    /// <summary>Shells allow no dot in a variable's name, so SASL_PASSWORD means sasl.password.</summary>
    private void Set(string spelling, string value)
    {
        var name = (spelling.Contains('.') ? spelling : spelling.Replace('_', '.')).ToLowerInvariant();
        if (name == "group.id")
            throw new UnusableInputException(
                "The Kafka client setting group.id is not used. Name the consumer group with --kafka-group."
            );
        var needed = ConsumerGuarantees.GetValueOrDefault(name) ?? ProducerGuarantees.GetValueOrDefault(name);
        if (needed is null)
            given[name] = value;
        else if (!needed.Equals(value, StringComparison.OrdinalIgnoreCase))
            throw new UnusableInputException(
                $"The Kafka client setting {name} must stay {needed}, or events could be lost. Remove it."
            );
    }
}
