using Microsoft.Extensions.Configuration;

namespace TrialMonitor.Ingest;

/// <summary>
/// The operator's librdkafka settings, such as those for TLS and SASL. They hold secrets, so nothing prints them.
/// </summary>
internal sealed class KafkaSettings
{
    private const string NoKerberos =
        "sasl.mechanism is GSSAPI (Kerberos), which is also its default. That needs Cyrus SASL as libsasl2.so.3, "
        + "with its GSSAPI module, and this machine lacks it.";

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

    private readonly Dictionary<string, KafkaSetting> given = [];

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
            settings.Set(setting.Key, setting.Value ?? "", setting.Path);
        return settings;
    }

    public Dictionary<string, string> ForAdmin(string hosts) =>
        Layer(hosts, [], new() { ["allow.auto.create.topics"] = "false" });

    public Dictionary<string, string> ForConsumer(string hosts, string group)
    {
        // A group learns of added partitions only from fresh metadata, which by default comes every five minutes.
        var defaults = new Dictionary<string, string>
        {
            ["topic.metadata.refresh.interval.ms"] = "10000",
            ["fetch.queue.backoff.ms"] = "20",

            // Otherwise each message's topic name and headers are copied, and nothing reads them.
            ["dotnet.consumer.consume.result.fields"] = "timestamp",
        };

        // Under the newer group protocol the brokers set the session's length, and librdkafka refuses one of its own.
        if (!"consumer".Equals(given.GetValueOrDefault("group.protocol")?.Value, StringComparison.OrdinalIgnoreCase))
            defaults["session.timeout.ms"] = "15000";
        return Layer(hosts, defaults, new(ConsumerGuarantees) { ["group.id"] = group });
    }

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
    /// <exception cref="UnusableInputException">
    /// It refused them. Its own error, which quotes them, is dropped.
    /// </exception>
    public T Build<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or FormatException)
        {
            throw new UnusableInputException(Explain(error.Message));
        }
    }

    private string Explain(string refusal)
    {
        var named = given.Values.FirstOrDefault(setting => refusal.Contains($"\"{setting.Name}\""));
        if (named is not null && refusal.StartsWith("No such configuration property", StringComparison.Ordinal))
            return $"{named.Place}: the Kafka client has no such setting.";
        if (named is not null && refusal.Contains("value", StringComparison.OrdinalIgnoreCase))
            return $"{named.Place}: the Kafka client does not accept this value for {named.Name}.";

        foreach (var setting in given.Values.Where(setting => setting.MayBeSecret && setting.Value != ""))
            refusal = refusal.Replace(setting.Value, "(hidden)", StringComparison.OrdinalIgnoreCase);
        var lacksKerberos = refusal.Contains("No provider for SASL mechanism GSSAPI");
        return $"The Kafka client settings are unusable: {(lacksKerberos ? NoKerberos : refusal)}";
    }

    private Dictionary<string, string> Layer(
        string hosts,
        Dictionary<string, string> defaults,
        Dictionary<string, string> fixedSettings
    )
    {
        if (hosts.Contains('@'))
            throw new UnusableInputException("--kafka takes hosts alone. A user and a password go in --kafka-config.");
        var all = new Dictionary<string, string>(defaults)
        {
            ["client.id"] = "trialmonitor",
            ["reconnect.backoff.max.ms"] = "3000",
        };
        foreach (var setting in given.Values)
            all[setting.Name] = setting.Value;
        foreach (var (name, value) in fixedSettings)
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
            var place = $"{path}, line {index + 1}";
            var parts = line.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts.Length < 2 || !IsName(parts[0]))
                throw new UnusableInputException($"{place}: expected name=value.");
            Set(parts[0], parts[1], place);
        }
    }

    private static bool IsName(string text) =>
        text != "" && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_');

    /// <summary>Shells allow no dot in a variable's name, so SASL_PASSWORD means sasl.password.</summary>
    private void Set(string spelling, string value, string place)
    {
        var name = (spelling.Contains('.') ? spelling : spelling.Replace('_', '.')).ToLowerInvariant();
        if (name == "group.id")
            throw new UnusableInputException(
                "The Kafka client setting group.id is not used. Name the consumer group with --kafka-group."
            );
        var needed = ConsumerGuarantees.GetValueOrDefault(name) ?? ProducerGuarantees.GetValueOrDefault(name);
        if (needed is null)
            given[name] = new KafkaSetting(name, value, place);
        else if (!needed.Equals(value, StringComparison.OrdinalIgnoreCase))
            throw new UnusableInputException(
                $"The Kafka client setting {name} must stay {needed}, or events could be lost. Remove it."
            );
    }
}
