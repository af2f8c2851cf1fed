using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Hosting;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>
/// The real service in this process, on a loopback port, with a folder of its own. It can be stopped and started again.
/// </summary>
internal sealed class TestService(params string[] plans) : ServiceUnderTest(plans)
{
    private readonly StringWriter log = new();
    private TextWriter? sharedLog;
    private ServiceHost? host;

    public TimeProvider Time { get; set; } = TimeProvider.System;
    public Action<IServiceCollection>? ConfigureServices { get; set; }

    public ServiceHost Host => host ?? throw new InvalidOperationException("The service is not running.");
    public override Store Store => Host.Store;
    public override Uri Url => Host.Url;

    public override string Log
    {
        get
        {
            lock (SharedLog)
                return log.ToString();
        }
    }

    private TextWriter SharedLog => sharedLog ??= TextWriter.Synchronized(log);

    public async Task StartAsync() =>
        host = await ServiceHost.StartAsync(
            new ServiceSetup(Settings, SharedLog)
            {
                Isolated = true,
                Time = Time,
                ConfigureServices = ConfigureServices,
            }
        );

    public async Task StopAsync()
    {
        await (host?.DisposeAsync() ?? ValueTask.CompletedTask);
        host = null;
    }

    public async Task RestartAsync()
    {
        await StopAsync();
        await StartAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await StopAsync();
        Folder.Dispose();
    }
}
