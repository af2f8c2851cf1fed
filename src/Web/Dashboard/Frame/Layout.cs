using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.HttpResults;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>What surrounds every page.</summary>
internal static class Layout
{
    private static readonly (string Path, string Name)[] BoardTabs =
    [
        ("", "Overview"),
        ("/looks", "Looks"),
        ("/alerts", "Alerts"),
        ("/accrual", "Accrual"),
        ("/reports", "Reports"),
        ("/subscriptions", "Subscriptions"),
    ];

    private static readonly (string Path, string Name)[] StatisticianTabs =
    [
        .. BoardTabs,
        ("/rejections", "Rejections"),
        ("/deliveries", "Deliveries"),
        ("/audit", "Audit"),
        ("/plans", "Plan"),
        ("/tokens", "Tokens"),
        ("/manage", "Manage"),
    ];

    /// <summary>One of a trial's pages. Titles stay in a browser's history, so a title names its tab and no result.</summary>
    /// <param name="tab">The path of the tab that the page is under.</param>
    /// <param name="problem">Why a form that was just sent was refused.</param>
    public static IResult Page(this PageRequest visit, string tab, string heading, Html content, string? problem = null)
    {
        var caller = visit.Caller;
        var context = visit.Context;
        var tabs = caller.Role switch
        {
            Role.Statistician => StatisticianTabs,
            Role.Dsmb => BoardTabs,
            _ => [],
        };
        var links = Html.Each(tabs, one => $"""
                <li><a href="{visit.Url(
                    one.Path
                )}"{Html.If(one.Path == tab, $" aria-current=\"page\"")}>{one.Name}</a></li>
                """);
        var indicator = Html.With(visit.Version, version => $"""
                <p id="live" role="status" data-version="{version.Text}" data-source="{context.Request.GetEncodedPathAndQuery()}"></p>
                <p id="news" class="spoken" role="status"></p>
                """);
        var marking = caller.Role == Role.Sponsor ? "Open page: all arms pooled" : Document.Confidential;
        return Respond(
            $"{tabs.FirstOrDefault(one => one.Path == tab).Name ?? heading} · {visit.Trial.Name}",
            $"""<span class="trial">{visit.Trial.Name}</span>{SignOut(context, $"{caller.Name} · {Name(caller.Role)}")}""",
            Html.If(tabs.Length > 0, $"""<nav class="tabs" aria-label="Pages"><ul>{links}</ul></nav>"""),
            Document.Marked(
                marking,
                $"""
                <div class="heading"><h1>{heading}</h1>{indicator}</div>{Forms.Problem(problem)}{Forms.Confirmation(
                    context
                )}{content}
                """
            ),
            problem is null ? StatusCodes.Status200OK : StatusCodes.Status400BadRequest
        );
    }

    /// <summary>A page that belongs to no trial.</summary>
    public static IResult Plain(string heading, Html content, int status = StatusCodes.Status200OK, Html? bar = null) =>
        Respond(
            heading,
            bar ?? Html.Empty,
            Html.Empty,
            $"""<div class="narrow"><h1>{heading}</h1><div class="card">{content}</div></div>""",
            status
        );

    public static IResult Refusal(int status, string message, Html wayOn) =>
        Plain(
            status switch
            {
                StatusCodes.Status403Forbidden => "No access",
                StatusCodes.Status404NotFound => "Not found",
                _ => "That did not work",
            },
            $"<p>{message}</p><p>{wayOn}</p>",
            status
        );

    /// <summary>A part that dashboard.js replaces when the page changes. Keep fields out of it.</summary>
    public static Html Live(string id, Html content) => $"""<div id="{id}" data-live tabindex="-1">{content}</div>""";

    public static Html SignOut(HttpContext context, string who) =>
        Forms.Post(context, "/sign-out", $"<span>{who}</span><button>Sign out</button>");

    public static string Name(Role role) =>
        role switch
        {
            Role.Dsmb => "board member",
            Role.Statistician => "statistician",
            Role.Sponsor => "sponsor",
            _ => "data feed",
        };

    private static ContentHttpResult Respond(string title, Html bar, Html navigation, Html main, int status)
    {
        Html page = $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title} · TrialMonitor</title><link rel="icon" href="{Assets.Url("icon.svg")}">
            <link rel="stylesheet" href="{Assets.Url("dashboard.css")}"><script src="{Assets.Url(
                "dashboard.js"
            )}" defer></script></head>
            <body><header class="top"><a class="skip" href="#main">Skip to content</a>
            <div><a href="/">TrialMonitor</a>{bar}</div></header>
            {navigation}<main id="main" tabindex="-1">{main}</main></body></html>

            """;
        return TypedResults.Content(page.ToString(), "text/html; charset=utf-8", statusCode: status);
    }
}
