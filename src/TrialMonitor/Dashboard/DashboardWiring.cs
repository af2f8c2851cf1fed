using Microsoft.AspNetCore.Builder;

namespace TrialMonitor.Dashboard;

/// <summary>Wires the pages and sign-in into the service.</summary>
internal static class DashboardWiring
{
    public static WebApplicationBuilder AddDashboard(this WebApplicationBuilder builder) => builder;

    public static WebApplication MapDashboard(this WebApplication app) => app;
}
