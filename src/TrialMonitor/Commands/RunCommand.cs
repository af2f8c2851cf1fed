using System.CommandLine;
using System.Data.Common;
using Serilog.Events;
using TrialMonitor.Hosting;
using TrialMonitor.Output;

namespace TrialMonitor.Commands;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "run",
            "Runs the service. Each option is also a setting: --log-format is TrialMonitor__LogFormat."
        )
        {
            Flag<string>("--plans", "FILE_OR_DIR", "A plan, or a folder of plans"),
        };
        var store = new StoreOptions(command);
        Option[] flags =
        [
            Flag<string>(
                "--skip-trials",
                "NAMES",
                "Trials without a plan file to leave unmonitored, separated by commas"
            ),
            new Option<bool>("--rehearsal")
            {
                Description = "For a restore drill: send nothing, and do not read Kafka",
            },
            new Option<bool>("--restored")
            {
                Description = "For one start: a tool other than 'backup' restored the store",
            },
            Flag<string>("--urls", "URLS", "Where to listen, separated by semicolons [default: http://localhost:5000]"),
            Flag<string>("--public-url", "URL", "The service's address as the board reaches it, for links in alerts"),
            Flag<string>("--kafka", "HOSTS", "Kafka's bootstrap servers, separated by commas"),
            Flag<string>("--topic", "TOPIC", "The topic of events"),
            Flag<string>("--kafka-group", "NAME", "The consumer group [default: a name of the store's own]"),
            Flag<string>("--kafka-config", "FILE", "A file of librdkafka settings, as for TLS and SASL"),
            Flag<LogFormat?>("--log-format", "text|json", "The form of the log on standard error [default: text]"),
            Flag<LogEventLevel?>(
                "--log-level",
                "LEVEL",
                "debug, information, warning or error. The debug log is unblinded [default: information]"
            ),
            Flag<int?>("--lease-seconds", "N", "How long a silent replica keeps its trials [default: 10]"),
            Flag<int?>("--receipt-seconds", "N", "How long a sender waits for its events' verdicts [default: 5]"),
            Flag<long?>("--max-request-bytes", "N", "Largest HTTP request [default: 64 MiB]"),
            Flag<int?>("--max-failed-authentications", "N", "From one address in a minute [default: 30]"),
            .. new LimitOptions().OfService,
        ];
        foreach (var flag in flags)
            command.Add(flag);

        command.SetAction(
            (parsed, cancellation) =>
            {
                var settings = FlagSettings
                    .Of(parsed, command.Options)
                    .Concat(store.Settings(parsed))
                    .DistinctBy(setting => setting.Key);
                return RunAsync(new ServiceSetup(settings.ToDictionary(), terminal.Error), terminal, cancellation);
            }
        );
        return command.WithExamples(
            "run --plans plan.yaml --data data",
            "run --plans plans/ --data data --kafka localhost:9092 --topic trial-events",
            "run --plans plans/ --secrets /run/secrets --urls http://0.0.0.0:8080 --log-format json"
        );
    }

    private static async Task<int> RunAsync(ServiceSetup setup, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            await using var service = await ServiceHost.StartAsync(setup, cancellation);
            return await service.WaitAsync(cancellation);
        }
        catch (DbException outage)
        {
            return StoreOptions.Failed(terminal, outage);
        }
    }

    private static Option<T> Flag<T>(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
