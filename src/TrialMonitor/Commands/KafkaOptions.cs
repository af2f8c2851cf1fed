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

    public KafkaOptions(Command command)
    {
        command.Add(hosts);
        command.Add(topic);
        command.Add(config);
    }

    /// <returns>Null if the command line names no topic.</returns>
    public (string Hosts, string Topic, KafkaSettings Settings)? Read(ParseResult parsed)
    {
        var servers = parsed.GetValue(hosts);
        var name = parsed.GetValue(topic);
        if (servers is null && name is null)
            return null;
        if (string.IsNullOrWhiteSpace(servers) || string.IsNullOrWhiteSpace(name))
            throw new UnusableInputException("--kafka HOSTS and --topic TOPIC go together.");
        var configuration = ServiceConfiguration.Load().GetSection(SettingKeys.Section);
        return (servers, name, KafkaSettings.From(configuration, parsed.GetValue(config)));
    }
}
