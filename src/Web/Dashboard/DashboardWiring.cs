using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Wires the pages and sign-in into the service. Every page is listed here, under the roles that may see it.</summary>
internal static class DashboardWiring
{
    public static WebApplicationBuilder AddDashboard(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddMemoryCache()
            .AddSingleton<SessionStore>()
            .AddSingleton<Histories>()
            .AddSingleton<LiveUpdates>();
        builder.Services.AddCookies(builder.Configuration).AddOpenId(builder.Configuration);
        return builder;
    }

    public static WebApplication MapDashboard(this WebApplication app)
    {
        app.UseCookiePolicy().UseAuthentication().UseMiddleware<PageGate>();
        app.MapGet("/assets/{name}", Assets.Serve).ExcludeFromDescription();

        var site = app.MapGroup("").ExcludeFromDescription().WithMetadata(new PageAccess([]));
        site.MapGet("/", SignInPages.Home);
        site.MapGet(SignInPages.Path, SignInPages.Form);
        site.MapPost(SignInPages.Path, SignInPages.WithTokenAsync);
        site.MapGet(OpenId.StartPath, OpenId.StartAsync);
        site.MapPost("/sign-out", SignInPages.SignOutAsync);

        var everyone = TrialPages(Role.Sponsor, Role.Dsmb, Role.Statistician);
        everyone.MapGet("", OverviewPage.Now).Live();
        everyone.MapGet("/accrual", AccrualPage.Show).Live();
        everyone.MapGet("/reports/open", Downloads.OpenReport);
        everyone.MapGet("/{**other}", IResult () => throw PageRequest.NotFound("There is no such page."));

        var board = TrialPages(Role.Dsmb, Role.Statistician);
        board.MapGet("/analysis", AnalysisPage.Show).Live();
        board.MapGet("/looks", LooksPage.Show).Live();
        board.MapGet("/looks/{look:int}", OverviewPage.AtLook);
        board.MapGet("/alerts", AlertPages.List).Live();
        board.MapGet("/alerts/{id}", AlertPages.Show).Live();
        board.MapPost("/alerts/{id}", AlertPages.Acknowledge);
        board.MapGet("/subscriptions", SubscriptionsPage.Show);
        board.MapPost("/subscriptions", SubscriptionsPage.Subscribe);
        board.MapPost("/subscriptions/{id}/test", SubscriptionsPage.Test);
        board.MapPost("/subscriptions/{id}/remove", SubscriptionsPage.Remove);
        board.MapGet("/reports", Downloads.Show);
        board.MapGet("/reports/closed", Downloads.ClosedReport);
        board.MapGet("/reports/{table}.csv", Downloads.Csv);

        var statistician = TrialPages(Role.Statistician);
        statistician.MapGet("/rejections", RecordPages.Rejections);
        statistician.MapGet("/audit", RecordPages.Audit);
        statistician.MapGet("/plans", RecordPages.Plans);
        statistician.MapGet("/deliveries", DeliveriesPage.Show);
        statistician.MapPost("/deliveries/{id:long}/resend", DeliveriesPage.Resend);
        statistician.MapGet("/tokens", TokensPage.Show);
        statistician.MapPost("/tokens", TokensPage.Create);
        statistician.MapPost("/tokens/{id}/revoke", TokensPage.Revoke);
        statistician.MapGet("/manage", ManagePage.Show);
        statistician.MapPost("/manage/look", ManagePage.LookAsync);
        statistician.MapPost("/manage/close", ManagePage.CloseAsync);
        return app;

        RouteGroupBuilder TrialPages(params Role[] roles) =>
            site.MapGroup("/trials/{trial}").WithMetadata(new PageAccess(roles));
    }

    private static void Live(this RouteHandlerBuilder page) => page.WithMetadata(new LivePage());
}
