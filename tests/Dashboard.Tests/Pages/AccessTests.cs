using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace TrialMonitor.Tests;

public class AccessTests
{
    private static readonly StagedTrial Trial = new();

    /// <summary>Each route under a trial, and the least role that may use it.</summary>
    private static readonly (Role Least, string[] Routes)[] Table =
    [
        (Role.Sponsor, ["GET /", "GET /accrual", "GET /reports/open", "GET /{**other}"]),
        (
            Role.Dsmb,
            [
                "GET /analysis",
                "GET /looks",
                "GET /looks/{look:int}",
                "GET /alerts",
                "GET /alerts/{id}",
                "POST /alerts/{id}",
                "GET /subscriptions",
                "POST /subscriptions",
                "POST /subscriptions/{id}/test",
                "POST /subscriptions/{id}/remove",
                "GET /reports",
                "GET /reports/closed",
                "GET /reports/{table}.csv",
            ]
        ),
        (
            Role.Statistician,
            [
                "GET /notices",
                "GET /rejections",
                "GET /audit",
                "GET /plans",
                "GET /deliveries",
                "POST /deliveries/{id:long}/resend",
                "GET /tokens",
                "POST /tokens",
                "POST /tokens/{id}/revoke",
                "GET /manage",
                "POST /manage/look",
                "POST /manage/close",
                "POST /manage/void",
                "POST /manage/reopen",
                "POST /manage/restore",
            ]
        ),
    ];

    [Fact]
    public async Task Every_page_admits_its_roles_and_nobody_else()
    {
        await using var service = await Trial.ServeAsync();
        var mapped = service
            .Host.Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText!.StartsWith("/trials/", StringComparison.Ordinal))
            .Select(route =>
                route.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods[0]
                + Regex.Replace(route.RoutePattern.RawText!, "^/trials/{trial}/?", " /")
            );
        Assert.Equal(Table.SelectMany(row => row.Routes).Order(), mapped.Order());

        var nobody = new Reader(() => service.Url);
        var outsider = new Reader(() => service.Url);
        await outsider.SignInAsync(service.Token(Role.Statistician, "OTHER"));
        foreach (var role in new[] { Role.Sponsor, Role.Dsmb, Role.Statistician })
        {
            var reader = await service.ReaderAsync(role);
            foreach (var (least, route) in Table.SelectMany(row => row.Routes, (row, route) => (row.Least, route)))
            {
                var shown = await Request(reader, service, route);
                var isAsExpected =
                    role < least ? shown.Status == HttpStatusCode.Forbidden
                    : route.Contains("other") ? shown.Status == HttpStatusCode.NotFound
                    : route.StartsWith("GET", StringComparison.Ordinal) ? shown.Status == HttpStatusCode.OK
                    : shown.Status is HttpStatusCode.Found or HttpStatusCode.BadRequest or HttpStatusCode.NotFound
                        && !shown.Text.Contains("out of date");
                Assert.True(isAsExpected, $"{route} gave {role} {shown.Status}");
                Assert.True(shown.Headers.CacheControl!.NoStore, route);
                Assert.StartsWith("default-src 'none'", shown.Headers.GetValues("Content-Security-Policy").Single());
            }
        }

        foreach (var route in Table.SelectMany(row => row.Routes))
        {
            Assert.StartsWith("/sign-in?", (await Request(nobody, service, route)).Location);
            Assert.Equal(HttpStatusCode.Forbidden, (await Request(outsider, service, route)).Status);
        }
    }

    [Fact]
    public async Task Every_page_of_closed_data_is_audited()
    {
        await using var service = await Trial.ServeAsync();
        var statistician = await service.ReaderAsync(Role.Statistician);
        string[] withoutClosedData =
        [
            "GET /accrual",
            "GET /reports/open",
            "GET /{**other}",
            "GET /plans",
            "GET /tokens",
            "GET /manage",
        ];

        foreach (
            var route in Table
                .SelectMany(row => row.Routes)
                .Where(route => route.StartsWith('G'))
                .Except(withoutClosedData)
        )
        {
            var before = Reads(service);
            await Request(statistician, service, route);
            Assert.True(Reads(service) == before + 1, route);
        }
    }

    [Fact]
    public async Task Live_updates_are_audited_only_when_they_bring_new_closed_data()
    {
        await using var service = await Trial.ServeAsync(patients: 40);
        var member = await service.ReaderAsync(Role.Dsmb);
        var version = (await member.Get(service.Path())).Version;
        await Eventually.True(async () => (await Update()).Status == HttpStatusCode.NoContent);

        await service.SendAsync(Trial.Events()[40..50]);
        Assert.Contains("50 of 160", (await Update()).Text);
        Assert.Equal(1, Reads(service));

        await service.SendAsync(Trial.Events()[50..80]);
        Assert.Contains("at look 2", (await Update()).Text);
        Assert.Equal(2, Reads(service));

        async Task<Shown> Update()
        {
            var shown = await member.Get(service.Path(), ("Page-Version", version));
            version = shown.Status == HttpStatusCode.OK ? shown.Version : version;
            return shown;
        }
    }

    [Fact]
    public async Task A_sponsor_sees_the_same_whether_or_not_there_is_an_alert()
    {
        await using var alerted = await Trial.ServeAsync();
        await using var quiet = await (Trial with { Effect = 0 }).ServeAsync();
        Assert.Equal(0, quiet.Store.Findings.Count<Alert>(quiet.Trial));
        var first = await alerted.ReaderAsync(Role.Sponsor);
        var second = await quiet.ReaderAsync(Role.Sponsor);

        string[] downloads = ["/reports/open", "/reports/open?look=1", "/reports/closed", "/reports/looks.csv"];
        foreach (var page in alerted.Pages(Trial).Concat(downloads))
            Assert.Equal(
                WithoutTimes(await second.Get(quiet.Path(page))),
                WithoutTimes(await first.Get(alerted.Path(page)))
            );
        Assert.Equal(
            (await first.Get(alerted.Path("/alerts/invented"))).Html,
            (await first.Get(alerted.Path($"/alerts/{alerted.FirstAlert().Id}"))).Html
        );

        static string WithoutTimes(Shown shown)
        {
            const string TokensAndTimes = @"Token"" value=""[^""]+|\.\d{13}\.\d+/|Just now|\d+ minutes? ago";
            return $"{shown.Status} {Regex.Replace(shown.Html, TokensAndTimes, "")}";
        }
    }

    [Fact]
    public async Task A_form_without_its_anti_forgery_field_changes_nothing()
    {
        await using var service = await Trial.ServeAsync(patients: 0);
        var statistician = await service.ReaderAsync(Role.Statistician);

        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await statistician.PostAsIs(service.Path("/manage/close"), ("name", Trial.Name))).Status
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await statistician.PostAsIs("/sign-in", ("token", service.Token(Role.Dsmb)))).Status
        );

        Assert.DoesNotContain(service.Store.Audit.All(service.Trial), entry => entry.Action == "trial_closed");
    }

    private static int Reads(TestService service) =>
        service.Store.Audit.All(service.Trial).Count(entry => entry.Action == "read");

    private static Task<Shown> Request(Reader reader, TestService service, string route)
    {
        var page = route
            .Split(' ')[1]
            .Replace("/analysis", Trial.AnalysisPage())
            .Replace("{id}", service.FirstAlert().Id)
            .Replace("{table}", "looks");
        var path = service.Path(Regex.Replace(page, @"\{.*?\}", "1").TrimEnd('/'));
        return route.StartsWith("GET", StringComparison.Ordinal) ? reader.Get(path) : reader.Post(path);
    }
}
