using System.Data.Common;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Prometheus;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Health, readiness and metrics. They need no token, so nothing in them may depend on an outcome.</summary>
internal static class OperationRoutes
{
    /// <summary>
    /// On a full disk small writes can still succeed, so one failure keeps the service unready for a while.
    /// </summary>
    private static readonly TimeSpan FailureMemory = TimeSpan.FromSeconds(5);

    public static WebApplicationBuilder AddOperations(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton(Metrics.NewCustomRegistry()).AddSingleton<ServiceMetrics>();
        builder.Services.AddHealthChecks().AddCheck<StoreCheck>("store");
        return builder;
    }

    public static WebApplication MapOperations(this WebApplication app)
    {
        app.MapGet("/healthz", () => TypedResults.Ok(new Health("ok")))
            .WithSummary("Whether the process is alive.")
            .WithTags("Operations");
        app.MapGet("/readyz", ReadyAsync)
            .WithSummary("Whether it can take events.")
            .WithTags("Operations")
            .Produces<Health>()
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        app.MapGet("/metrics", (ServiceMetrics metrics, CancellationToken cancellation) =>
                Results.Stream(
                    body => metrics.WriteAsync(body, cancellation),
                    PrometheusConstants.TextContentTypeWithVersionAndEncoding
                )
            )
            .WithSummary("Blinded metrics for Prometheus.")
            .WithTags("Operations")
            .Produces<string>(contentType: "text/plain");
        return app;
    }

    private static async Task<IResult> ReadyAsync(HealthCheckService checks, CancellationToken cancellation)
    {
        var failed = (await checks.CheckHealthAsync(cancellation))
            .Entries.Where(check => check.Value.Status == HealthStatus.Unhealthy)
            .Select(check =>
                $"{check.Key}: {(check.Value.Exception is null ? check.Value.Description : "its check failed")}"
            )
            .ToList();
        return failed.Count == 0
            ? Results.Ok(new Health("ready"))
            : Results.Problem(string.Join("; ", failed), statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    internal sealed record Health(string Status);

    private sealed class StoreCheck(Store store) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) =>
            Task.FromResult(
                Problem() is { } problem ? HealthCheckResult.Unhealthy(problem) : HealthCheckResult.Healthy()
            );

        private string? Problem()
        {
            try
            {
                store.Database.Read(sql => sql.Query<long>("SELECT version FROM store_format"));
                return store.Database.WriteFailedWithin(FailureMemory) ? "it is refusing writes" : null;
            }
            catch (DbException)
            {
                return "it cannot be reached";
            }
        }
    }
}
