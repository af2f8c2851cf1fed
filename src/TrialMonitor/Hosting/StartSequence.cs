using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Hosting;

/// <summary>
/// Orders a start: the server listens, then the plans are journalled, and only then do requests and workers run. So a
/// start that fails on its port or on any setting leaves every journal as it was.
/// </summary>
internal sealed class StartSequence(
    Store store,
    ServedTrials served,
    ServiceOptions options,
    ILogger<StartSequence> log
) : IHostedService
{
    private readonly TaskCompletionSource journalled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>
    /// A taken port, a malformed address and a missing certificate share no type of exception, so a failed start is
    /// told by whether it came this far.
    /// </summary>
    public bool IsListening { get; private set; }

    public static void AddTo(WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<StartSequence>();

        // The server is registered last, as the application is built. Only this hook runs after that.
        builder.Host.ConfigureContainer<IServiceCollection>(
            (_, services) =>
            {
                var server = services.Last(service => service.ServiceType == typeof(IHostedService));
                services.Remove(server);
                services.Insert(0, server);
                services.Insert(
                    1,
                    ServiceDescriptor.Singleton<IHostedService>(provider =>
                        provider.GetRequiredService<StartSequence>()
                    )
                );
            }
        );
    }

    /// <summary>Middleware that holds a request until the plans are journalled.</summary>
    public async Task HoldAsync(HttpContext context, RequestDelegate next)
    {
        await journalled.Task.WaitAsync(context.RequestAborted);
        await next(context);
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        IsListening = true;
        RecordRestore();
        served.Journal(options.Limits);
        foreach (var fault in served.Faults)
            log.LogError("{Fault}", fault.Message);
        journalled.SetResult();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private void RecordRestore()
    {
        var recorder = new RestoreRecorder(store);
        if (options.Rehearsal)
        {
            recorder.RecordRehearsal();
            log.LogWarning("This is a rehearsal: nothing is sent to anyone, and Kafka is not read");
        }
        else if (recorder.RecordStart(declared: options.Restored))
        {
            log.LogWarning("The store is a restored copy. Each trial's statistician is told what may be gone");
        }
    }
}
