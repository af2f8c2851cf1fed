using System.Data.Common;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;
using TrialMonitor.Live;
using TrialMonitor.Storage;
using TrialMonitor.Web;

namespace TrialMonitor.Hosting;

/// <summary>The running service. <c>run</c>, <c>demo</c> and the tests all start it here.</summary>
internal sealed class ServiceHost : IAsyncDisposable
{
    private const int StoreAttempts = 20;
    private readonly WebApplication app;

    private ServiceHost(WebApplication app, Store store)
    {
        this.app = app;
        Store = store;
    }

    public Store Store { get; }
    public IServiceProvider Services => app.Services;

    /// <summary>The first address that it listens on, with the real port.</summary>
    public Uri Url => new(app.Urls.First());

    /// <exception cref="UnusableInputException">A setting, a plan or the store is unusable.</exception>
    /// <exception cref="DbException">The store cannot be reached.</exception>
    public static async Task<ServiceHost> StartAsync(ServiceSetup setup, CancellationToken cancellation = default)
    {
        var configuration = setup.Isolated
            ? new ConfigurationBuilder().AddInMemoryCollection(setup.Settings).Build()
            : ServiceConfiguration.Load(setup.Settings);
        var options = ServiceOptions.From(configuration);
        var plans = PlanFiles.Load(options);
        var log = ServiceLog.Create(options, setup.Log);
        var store = await OpenAsync(options.Location(), setup.Time, log, cancellation);
        var warmUp = FoldWarmUp.Start(store);
        WebApplication? app = null;
        try
        {
            var builder = CreateBuilder(configuration, options, setup.Isolated);
            builder.Services.AddSerilog(log).AddSingleton(options).AddSingleton(setup.Time).AddSingleton(store);
            builder.Services.AddSingleton(options.Api).AddSingleton(options.Limits);
            AddMonitor(builder.Services, options);
            builder.AddApi().AddOperations().AddDelivery().AddKafka().AddDashboard();

            builder.Services.AddSingleton(new ServedTrials(store, plans));
            setup.ConfigureServices?.Invoke(builder.Services);
            StartSequence.AddTo(builder);
            app = builder.Build();
            var sequence = app.Services.GetRequiredService<StartSequence>();
            app.Use(sequence.HoldAsync);

            app.MapApi().MapDelivery();
            app.MapOperations().MapDashboard();
            await StartAsync(app, sequence, cancellation);
            await warmUp;
            foreach (var url in app.Urls)
                log.Information("Listening on {Url}", url);
            return new ServiceHost(app, store);
        }
        catch
        {
            await (app?.DisposeAsync() ?? ValueTask.CompletedTask);
            await warmUp;
            store.Dispose();
            throw;
        }
    }

    /// <summary>Runs until SIGTERM, Ctrl+C, cancellation or the death of a worker, and then stops.</summary>
    /// <returns>The process's exit code.</returns>
    public async Task<int> WaitAsync(CancellationToken cancellation = default)
    {
        try
        {
            await app.WaitForShutdownAsync(cancellation);
        }
        catch (Exception) when (WorkerDied)
        {
            // The host has logged it.
        }

        return WorkerDied ? ExitCode.Failed : ExitCode.Done;
    }

    public async ValueTask DisposeAsync()
    {
        if (!app.Lifetime.ApplicationStopped.IsCancellationRequested)
            await WaitAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
        Store.Dispose();
    }

    private bool WorkerDied =>
        Services
            .GetServices<IHostedService>()
            .OfType<BackgroundService>()
            .Any(worker => worker.ExecuteTask?.IsFaulted == true);

    private static WebApplicationBuilder CreateBuilder(
        IConfiguration configuration,
        ServiceOptions options,
        bool isolated
    )
    {
        // Always production: the developer's error page would show a request's data to whoever made it.
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(ServiceHost).Assembly.GetName().Name,
                EnvironmentName = Environments.Production,
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
            }
        );
        if (isolated)
            builder.Configuration.Sources.Clear();
        builder.Configuration.AddConfiguration(configuration);
        if (!string.IsNullOrWhiteSpace(options.Urls))
            builder.Configuration.AddInMemoryCollection([new(WebHostDefaults.ServerUrlsKey, options.Urls)]);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = RequestLimits.OrdinaryBytes;
        });
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(20));
        return builder;
    }

    private static void AddMonitor(IServiceCollection services, ServiceOptions options) =>
        services
            .AddSingleton(provider => new Replica(
                provider.GetRequiredService<Store>(),
                provider.GetRequiredService<ServedTrials>(),
                provider.GetService<IOutbox>(),
                $"{Environment.MachineName}-{Guid.NewGuid():N}",
                TimeSpan.FromSeconds(options.LeaseSeconds)
            ))
            .AddSingleton(provider => new WatchStateReader(provider.GetRequiredService<Store>(), options.Rehearsal))
            .AddSingleton<MonitorWorker>()
            .AddHostedService(provider => provider.GetRequiredService<MonitorWorker>());

    /// <summary>A database that starts together with the service gets a little time to come up.</summary>
    private static async Task<Store> OpenAsync(
        StoreLocation location,
        TimeProvider time,
        Serilog.Core.Logger log,
        CancellationToken cancellation
    )
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return Store.Open(location, StoreUse.Service, time);
            }
            catch (DbException outage) when (outage.IsTransient && attempt < StoreAttempts)
            {
                log.Warning("Waiting for the store: {Cause}", outage.Message);
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            }
        }
    }

    private static async Task StartAsync(WebApplication app, StartSequence sequence, CancellationToken cancellation)
    {
        // The workers are made here, so that a failure to make one is not taken for the server's.
        _ = app.Services.GetServices<IHostedService>();
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (!sequence.IsListening && error is not OperationCanceledException)
        {
            throw new UnusableInputException($"--urls: {error.Message}", error);
        }
    }
}
