using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

internal static class ApiWiring
{
    public static WebApplicationBuilder AddApi(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSingleton<FailedAuthentications>()
            .AddSingleton<ClosedData>()
            .AddSingleton<TrialActions>()
            .AddSingleton<EventIntake>()
            .ConfigureHttpJsonOptions(json =>
                JsonFormat.Configure(json.SerializerOptions).NumberHandling = JsonNumberHandling.Strict
            )
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddOpenApi(ApiDocument.Configure);
        return builder;
    }

    /// <returns>
    /// The routes under <c>/api/trials/{trial}</c>. One that is added there stays closed until it calls
    /// <see cref="Access.Allow"/>.
    /// </returns>
    public static RouteGroupBuilder MapApi(this WebApplication app)
    {
        var store = app.Services.GetRequiredService<Store>();
        var failures = app.Services.GetRequiredService<FailedAuthentications>();
        app.UseMiddleware<Problems>();
        app.Use((context, next) => Access.CheckAsync(context, next, store, failures));
        app.MapOpenApi();
        return app.MapGroup("/api/trials/{trial}")
            .Allow()
            .WithTags("Trial")
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .MapTrialRoutes();
    }
}
