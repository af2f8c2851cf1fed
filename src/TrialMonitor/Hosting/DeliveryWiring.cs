using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace TrialMonitor.Hosting;

/// <summary>Wires the outbox, its channels and their routes into the service.</summary>
internal static class DeliveryWiring
{
    public static WebApplicationBuilder AddDelivery(this WebApplicationBuilder builder) => builder;

    /// <param name="trial">The routes under <c>/api/trials/{trial}</c>.</param>
    public static RouteGroupBuilder MapDelivery(this RouteGroupBuilder trial) => trial;
}
