using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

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
            {
                JsonFormat.Configure(json.SerializerOptions);
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            })
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddOpenApi(ApiDocument.Configure)
            .AddAuthorization()
            .AddAuthentication(schemes => schemes.AddScheme<BearerTokenHandler>(BearerTokenHandler.Scheme, null));
        return builder;
    }

    /// <returns>
    /// The routes under <c>/api/trials/{trial}</c>. One that is added there stays closed until it requires one of the
    /// <see cref="Policies"/>.
    /// </returns>
    public static RouteGroupBuilder MapApi(this WebApplication app)
    {
        app.UseMiddleware<Problems>();
        app.MapOpenApi();
        return app.MapGroup("/api/trials/{trial}")
            .RequireAuthorization(BearerTokenHandler.Policy)
            .WithTags("Trial")
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .MapTrialRoutes()
            .MapUndoRoutes();
    }
}
