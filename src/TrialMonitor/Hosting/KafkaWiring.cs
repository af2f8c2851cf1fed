using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Prometheus;
using TrialMonitor.Ingest;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Hosting;

/// <summary>Wires the Kafka consumer into the service.</summary>
internal static class KafkaWiring
{
    public static WebApplicationBuilder AddKafka(this WebApplicationBuilder builder)
    {
        var options = ServiceOptions.From(builder.Configuration);
        var section = builder.Configuration.GetSection(SettingKeys.Section);
        if (string.IsNullOrWhiteSpace(options.Kafka))
            return builder;

        var settings = KafkaSettings.From(section);
        builder
            .Services.AddSingleton<KafkaProgress>()
            .AddHostedService(services =>
            {
                var store = services.GetRequiredService<Store>();
                var progress = services.GetRequiredService<KafkaProgress>();
                var reader = new TopicReader(options.KafkaGroup ?? store.Offsets.DefaultGroup(), options.Topic!);
                Measure(services.GetRequiredService<CollectorRegistry>(), progress);
                return new KafkaWorker(
                    new KafkaSource(
                        options.Kafka,
                        reader.Topic,
                        reader.Group,
                        settings,
                        Shared: options.Location().Postgres is not null
                    ),
                    new JournalSink(store, services.GetRequiredService<ServedTrials>(), reader),
                    progress,
                    services.GetRequiredService<TimeProvider>(),
                    services.GetRequiredService<ILogger<KafkaWorker>>()
                );
            });
        return builder;
    }

    /// <summary>Trouble with Kafka does not make the service unready: the board must still reach its pages.</summary>
    private static void Measure(CollectorRegistry registry, KafkaProgress progress)
    {
        Add("lag_messages", "Messages in this replica's partitions that are not yet journalled.", () => progress.Lag);
        Add("stopped", "1 if ingest from Kafka has stopped because events may be lost.", () =>
            progress.Stopped is null ? 0 : 1
        );
        Add("last_contact_timestamp_seconds", "When the topic was last readable; 0 if never.", () =>
            progress.LastContact?.ToUnixTimeSeconds() ?? 0
        );

        void Add(string name, string help, Func<double> read)
        {
            var gauge = Metrics.WithCustomRegistry(registry).CreateGauge($"trialmonitor_kafka_{name}", help);
            registry.AddBeforeCollectCallback(() => gauge.Set(read()));
        }
    }
}
