using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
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
        var section = builder.Configuration.GetSection(SettingKeys.Section);
        var settings = DeliverySettings.From(builder.Configuration);
        var producer = section["Kafka"] is { Length: > 0 } hosts
            ? KafkaSettings.From(section).ForProducer(hosts)
            : null;
        builder
            .Services.AddSingleton(settings.Delivery)
            .AddSingleton(settings.Smtp)
            .AddSingleton(settings.Operator)
            .AddSingleton(new SubscriptionRules(settings.Delivery, new EmailSender(settings.Smtp)))
            .AddSingleton(services => services.GetRequiredService<Store>().Database)
            .AddSingleton<SubscriptionStore>()
            .AddSingleton<DeliveryStore>()
            .AddSingleton<AcknowledgementStore>()
            .AddSingleton<IOutbox, Outbox>()
            .AddSingleton<IDeliveryQueue>(OpenOutbox)
            .AddSingleton<IWebhookSender, WebhookSender>()
            .AddSingleton<IEmailSender, EmailSender>()
            .AddSingleton(_ => new TopicSender(producer, settings.Delivery))
            .AddSingleton<ISender>(services =>
                ActivatorUtilities.CreateInstance<ChannelSender>(services, PublicUrl(services, settings))
            )
            .AddSingleton<DeliveryDispatcher>()
            .AddHostedService<OutboxWorker>()
            .AddHostedService(services =>
                ActivatorUtilities.CreateInstance<Watchdog>(services, VitalsOf(services, settings.Operator))
            );
        return builder;
    }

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
            options
        ).Read;
}
