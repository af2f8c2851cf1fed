using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Prometheus;
using TrialMonitor.Alerts;
using TrialMonitor.Ingest;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Hosting;

/// <summary>Wires the Kafka consumer into the service.</summary>
internal static class KafkaWiring
{
    private static readonly TimeSpan LongestBetweenSurveys = TimeSpan.FromSeconds(5);

    public static WebApplicationBuilder AddKafka(this WebApplicationBuilder builder)
    {
        // Even to join the group would take partitions from the real service.
        var options = ServiceOptions.From(builder.Configuration);
        if (string.IsNullOrWhiteSpace(options.Kafka) || options.Rehearsal)
            return builder;

        builder
            .Services.AddSingleton(KafkaSettings.From(builder.Configuration.GetSection(SettingKeys.Section)))
            .AddSingleton<KafkaProgress>()
            .AddHostedService(CreateWorker);
        return builder;
    }

    private static KafkaWorker CreateWorker(IServiceProvider services)
    {
        var options = services.GetRequiredService<ServiceOptions>();
        var store = services.GetRequiredService<Store>();
        var reader = new TopicReader(options.KafkaGroup ?? store.Offsets.DefaultGroup(), options.Topic!);
        var topic = new KafkaTopic(options.Kafka!, reader.Topic, services.GetRequiredService<KafkaSettings>())
        {
            Group = reader.Group,
        };
        var checkEvery = services.GetRequiredService<OperatorOptions>().CheckEvery;
        var source = new KafkaSource(
            topic,
            Shared: options.Location().Postgres is not null,
            CheckEvery: checkEvery < LongestBetweenSurveys ? checkEvery : LongestBetweenSurveys
        );
        IKafkaSink sink = new JournalSink(store, services.GetRequiredService<ServedTrials>(), reader);
        Measure(services.GetRequiredService<CollectorRegistry>(), services.GetRequiredService<KafkaProgress>());
        return ActivatorUtilities.CreateInstance<KafkaWorker>(services, source, sink);
    }

    /// <summary>Trouble with Kafka does not make the service unready: the board must still reach its pages.</summary>
    private static void Measure(CollectorRegistry registry, KafkaProgress progress)
    {
        Add(
            "lag_messages",
            "Messages not yet journalled, in this replica's partitions and in those that none reads.",
            () => progress.Lag
        );
        Add("stopped", "1 if ingest from Kafka has stopped because events may be lost.", () =>
            progress.Stopped is null ? 0 : 1
        );
        Add("last_contact_timestamp_seconds", "When every partition was last readable; 0 if never.", () =>
            progress.LastContact?.ToUnixTimeSeconds() ?? 0
        );

        void Add(string name, string help, Func<double> read)
        {
            var gauge = Metrics.WithCustomRegistry(registry).CreateGauge($"trialmonitor_kafka_{name}", help);
            registry.AddBeforeCollectCallback(() => gauge.Set(read()));
        }
    }
}
