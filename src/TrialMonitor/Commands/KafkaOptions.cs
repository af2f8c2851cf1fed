using System.CommandLine;
using TrialMonitor.Hosting;
using TrialMonitor.Ingest;

namespace TrialMonitor.Commands;

/// <summary>The options by which a command names a topic.</summary>
internal sealed class KafkaOptions
{
    private readonly Option<string> hosts = new("--kafka")
    {
        Description = "Kafka's servers, separated by commas.",
        HelpName = "HOSTS",
    };
    private readonly Option<string> topic = new("--topic") { Description = "The topic of events.", HelpName = "TOPIC" };
    private readonly Option<string> config = new("--kafka-config")
    {
        Description = "A file of librdkafka settings, name=value on each line, as for TLS and SASL.",
        HelpName = "FILE",
    };
    private readonly Option<string> group = new("--kafka-group")
    {
        Description = "The consumer group to read in the name of. It is never joined [default: trialmonitor-replay].",
        HelpName = "NAME",
    };

    /// <param name="withGroup">For a command that reads the topic.</param>
    public KafkaOptions(Command command, bool withGroup = false)
    {
        command.Add(hosts);
        command.Add(topic);
        command.Add(config);
        if (withGroup)
            command.Add(group);
    }

    /// <returns>Null if the command line names no topic.</returns>
    public KafkaTopic? Read(ParseResult parsed)
    {
        var servers = parsed.GetValue(hosts);
        var name = parsed.GetValue(topic);
        if (servers is null && name is null)
            return null;
        if (string.IsNullOrWhiteSpace(servers) || string.IsNullOrWhiteSpace(name))
            throw new UnusableInputException("--kafka HOSTS and --topic TOPIC go together.");

        var configuration = ServiceConfiguration.Load().GetSection(SettingKeys.Section);
        var named = new KafkaTopic(servers, name, KafkaSettings.From(configuration, parsed.GetValue(config)));
        return parsed.GetValue(group) is { Length: > 0 } groupName ? named with { Group = groupName } : named;
    }
}
