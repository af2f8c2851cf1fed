using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Wires the pages and sign-in into the service. Every page is listed here, under who may see it.</summary>
internal static class DashboardWiring
{
    public static WebApplicationBuilder AddDashboard(this WebApplicationBuilder builder)
    {
        var address = PublicAddress.From(builder.Configuration);
        builder
            .Services.AddMemoryCache()
            .AddWebEncoders(encoders => encoders.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.All))
            .AddSingleton(address)
            .AddSingleton<SessionStore>()
            .AddSingleton<Histories>()
            .AddSingleton<MonitorHealth>()
            .AddSingleton<TrialRecords>()
            .AddSingleton<LiveUpdates>();
        builder.Services.AddCookies(address).AddOpenId(OpenIdSettings.From(builder.Configuration));
        return builder;
    }

    public static WebApplication MapDashboard(this WebApplication app)
    {
        app.UseCookiePolicy();
        app.UseMiddleware<PageProtection>();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseMiddleware<PageGate>();
        app.MapGet("/assets/{name}", StaticFiles.Serve).ExcludeFromDescription();

        var site = app.MapGroup("").ExcludeFromDescription().WithMetadata(new PageRoute());
        MapSignIn(site);
        MapOpenPages(site.MapGroup("/trials/{trial}").RequireAuthorization(Policies.Reader));
        MapBoardPages(site.MapGroup("/trials/{trial}").RequireAuthorization(Policies.Board));
        MapStatisticianPages(site.MapGroup("/trials/{trial}").RequireAuthorization(Policies.Statistician));
        return app;
    }

    private static void MapSignIn(RouteGroupBuilder pages)
    {
        pages.MapGet("/", TrialsPage.Show);
        pages.MapGet(SignInPages.Path, SignInPages.Show);
        pages.MapPost(SignInPages.Path, SignInPages.WithTokenAsync);
        pages.MapGet(OpenId.StartPath, OpenId.StartAsync);
        pages.MapPost("/sign-out", SignInPages.SignOutAsync);
    }

    private static void MapOpenPages(RouteGroupBuilder pages)
    {
        pages.MapGet("", OverviewPage.Show).Live();
        pages.MapGet("/accrual", AccrualPage.Show).Live();
        pages.MapGet("/reports/open", Downloads.Open);
        pages.MapGet("/{**other}", IResult () => throw PageRequest.NotFound("There is no such page."));
    }

    private static void MapBoardPages(RouteGroupBuilder pages)
    {
        pages.MapGet("/analysis", AnalysisPage.Show).Live();
        pages.MapGet("/looks", LooksPage.Show).Live();
        pages.MapGet("/looks/{look:int}", PastLookPage.Show);
        pages.MapGet("/alerts", AlertsPage.Show).Live();
        pages.MapGet("/alerts/{id}", AlertPage.Show).Live();
        pages.MapPost("/alerts/{id}", AlertPage.Acknowledge);
        pages.MapGet("/subscriptions", SubscriptionsPage.Show);
        pages.MapPost("/subscriptions", SubscriptionsPage.Subscribe);
        pages.MapPost("/subscriptions/{id}/test", SubscriptionsPage.SendTest);
        pages.MapPost("/subscriptions/{id}/remove", SubscriptionsPage.Remove);
        pages.MapGet("/reports", ReportsPage.Show);
        pages.MapGet("/reports/closed", Downloads.Closed);
        pages.MapGet("/reports/{table}.csv", Downloads.Csv);
    }

    private static void MapStatisticianPages(RouteGroupBuilder pages)
    {
        pages.MapGet("/notices", NoticesPage.Show).Live();
        pages.MapGet("/rejections", RejectionsPage.Show);
        pages.MapGet("/audit", AuditPage.Show);
        pages.MapGet("/plans", PlansPage.Show);
        pages.MapGet("/deliveries", DeliveriesPage.Show);
        pages.MapPost("/deliveries/{id:long}/resend", DeliveriesPage.Resend);
        pages.MapGet("/tokens", TokensPage.Show);
        pages.MapPost("/tokens", TokensPage.Create);
        pages.MapPost("/tokens/{id}/revoke", TokensPage.Revoke);
        pages.MapGet("/manage", ManagePage.Show);
        pages.MapPost("/manage/look", ManagePage.LookAsync);
        pages.MapPost("/manage/close", ManagePage.CloseAsync);
        pages.MapPost("/manage/void", ManagePage.VoidLooksAsync);
        pages.MapPost("/manage/reopen", ManagePage.ReopenAsync);
        pages.MapPost("/manage/restore", ManagePage.RestoreAsync);
    }

    private static void Live(this RouteHandlerBuilder page) => page.WithMetadata(new LivePage());
}
