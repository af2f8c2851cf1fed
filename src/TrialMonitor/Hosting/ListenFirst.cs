using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace TrialMonitor.Hosting;

/// <summary>
/// Starts the web server ahead of every worker, and marks the moment when it listens. A taken port, a malformed address
/// and a missing certificate share no type of exception, so a failed start is told by how far it came.
/// </summary>
internal sealed class ListenFirst : IHostedService
{
    public bool IsListening { get; private set; }

    /// <summary>The server is registered last, as the application is built. Only this hook runs after that.</summary>
    public void AddTo(WebApplicationBuilder builder) =>
        builder.Host.ConfigureContainer<IServiceCollection>(
            (_, services) =>
            {
                var server = services.Last(service => service.ServiceType == typeof(IHostedService));
                services.Remove(server);
                services.Insert(0, server);
                services.Insert(1, ServiceDescriptor.Singleton<IHostedService>(this));
            }
        );

    public Task StartAsync(CancellationToken cancellationToken)
    {
        IsListening = true;
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
