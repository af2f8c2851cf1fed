using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using TrialMonitor.Alerts;
using TrialMonitor.Channels;
using TrialMonitor.Ingest;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Hosting;

/// <summary>Wires the outbox, its channels and the watchdog into the service.</summary>
internal static class DeliveryWiring
{
    public static WebApplicationBuilder AddDelivery(this WebApplicationBuilder builder)
    {
        var options = ServiceOptions.From(builder.Configuration);
        var settings = DeliverySettings.From(builder.Configuration);
        AddStores(builder.Services, settings);
        AddChannels(builder.Services, settings, ProducerSettings(builder.Configuration, options));

        // A rehearsal queues deliveries, so that the statistician can see what would go out, and sends none.
        if (!options.Rehearsal)
            builder.Services.AddSingleton<DeliveryDispatcher>().AddHostedService<OutboxWorker>();
        AddWatchdog(builder.Services, options.Rehearsal ? settings.Operator.WithoutChannels() : settings.Operator);
        return builder;
    }

    private static void AddStores(IServiceCollection services, DeliverySettings settings) =>
        services
            .AddSingleton(settings.Delivery)
            .AddSingleton(new SubscriptionRules(settings.Delivery, new EmailSender(settings.Smtp)))
            .AddSingleton(provider => provider.GetRequiredService<Store>().Database)
            .AddSingleton<SubscriptionStore>()
            .AddSingleton<DeliveryStore>()
            .AddSingleton<AcknowledgementStore>()
            .AddSingleton<IOutbox, Outbox>()
            .AddSingleton<IDeliveryQueue>(OpenOutbox);

    private static void AddChannels(
        IServiceCollection services,
        DeliverySettings settings,
        Dictionary<string, string>? producer
    ) =>
        services
            .AddSingleton(settings.Smtp)
            .AddSingleton<IWebhookSender, WebhookSender>()
            .AddSingleton<IEmailSender, EmailSender>()
            .AddSingleton(_ => new TopicSender(producer, settings.Delivery))
            .AddSingleton<ISender>(provider =>
                ActivatorUtilities.CreateInstance<ChannelSender>(provider, PublicUrl(provider, settings))
            );

    private static void AddWatchdog(IServiceCollection services, OperatorOptions options) =>
        services
            .AddSingleton(options)
            .AddSingleton<CurrentConcerns>()
            .AddHostedService(provider =>
                ActivatorUtilities.CreateInstance<Watchdog>(provider, VitalsOf(provider, options))
            );

    private static Dictionary<string, string>? ProducerSettings(
        ConfigurationManager configuration,
        ServiceOptions options
    ) =>
        string.IsNullOrWhiteSpace(options.Kafka)
            ? null
            : KafkaSettings.From(configuration.GetSection(SettingKeys.Section)).ForProducer(options.Kafka);

    private static Outbox OpenOutbox(IServiceProvider services)
    {
        var outbox = ActivatorUtilities.CreateInstance<Outbox>(services);
        if (services.GetRequiredService<ServiceOptions>().Location().Postgres is null)
            outbox.ReleaseClaims();
        return outbox;
    }

    /// <summary>
    /// Without a setting, links go to where the service listens, which is known only once it has started.
    /// </summary>
    private static async Task<string> PublicUrl(IServiceProvider services, DeliverySettings settings)
    {
        if (settings.PublicUrl is { } url)
            return url;
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        services.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.Register(started.SetResult);
        await started.Task;
        return services
            .GetRequiredService<IServer>()
            .Features.GetRequiredFeature<IServerAddressesFeature>()
            .Addresses.First()
            .Replace("//0.0.0.0:", "//localhost:", StringComparison.Ordinal)
            .Replace("//[::]:", "//localhost:", StringComparison.Ordinal);
    }

    private static Func<Vitals> VitalsOf(IServiceProvider services, OperatorOptions options) =>
        new VitalsReader(
            services.GetRequiredService<Store>(),
            services.GetRequiredService<ServedTrials>(),
            services.GetService<KafkaProgress>(),
            services.GetRequiredService<CurrentConcerns>(),
            options
        ).Read;
}
