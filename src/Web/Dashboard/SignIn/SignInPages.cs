using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.DependencyInjection;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Signing in with a token, signing out, and the way to one's trial.</summary>
internal static class SignInPages
{
    public const string Path = "/sign-in";

    /// <summary>The token follows the #, so no server or proxy sees it in an address. dashboard.js moves it into the form.</summary>
    public static string Link(string site, string secret) => $"{site.TrimEnd('/')}{Path}#token={secret}";

    public static string Returning(string path, string destination) =>
        destination == "/" ? path : $"{path}?return={Uri.EscapeDataString(destination)}";

    /// <summary>Where to go after signing in, which is never another site.</summary>
    public static string Destination(HttpContext context) =>
        context.Request.Query["return"] is [['/', ..] url]
        && RedirectHttpResult.IsLocalUrl(url)
        && url.All(c => c is > ' ' and <= '~')
            ? url
            : "/";

    public static IResult Home(HttpContext context) =>
        context.Features.Get<Session>() switch
        {
            null => TypedResults.Redirect(Path),
            { Grants: [var only] } => TypedResults.Redirect(PageRequest.UrlOf(only.Trial)),
            var session => Layout.Plain(
                "Your trials",
                $"<ul>{Html.Each(session.Grants, Listed)}</ul>",
                bar: Layout.SignOut(context, session.Name)
            ),
        };

    public static IResult Form(HttpContext context, string? problem) =>
        Show(
            context,
            StatusCodes.Status200OK,
            problem switch
            {
                "unsaved" => "Your session had ended, so the form was not saved. Sign in and send it again.",
                "provider" => "Your organisation’s sign-in did not succeed. Try again, or ask the monitor’s operator.",
                "role" =>
                    "Your organisation knows you, but gives you no role in a trial here. Ask the monitor’s operator.",
                _ => null,
            }
        );

    public static async Task<IResult> WithTokenAsync(
        HttpContext context,
        Store store,
        SessionStore sessions,
        FailedAuthentications failures
    )
    {
        var token = store.Tokens.Authenticate(context.Request.Form["token"].ToString().Trim());
        if (token is null)
        {
            failures.Count(context);
            return Show(
                context,
                StatusCodes.Status401Unauthorized,
                "That token is unknown, expired or revoked. The trial’s statistician can give you a new one."
            );
        }

        if (token.Role == Role.Ingest)
            return Show(context, StatusCodes.Status403Forbidden, "That token is for a data feed, and opens no page.");

        var caller = Caller.Of(token);
        store.Audit.Record(caller.Trial, caller.Actor, "signed_in", "with a token");
        await sessions.SignInAsync(
            context,
            new Session(caller.Name, caller.Credential, [new Grant(token.Trial.Name, token.Role)], token.Id)
        );
        return TypedResults.Redirect(Destination(context));
    }

    public static async Task<IResult> SignOutAsync(HttpContext context, SessionStore sessions)
    {
        await sessions.SignOutAsync(context);
        return TypedResults.Redirect(Path);
    }

    private static Html Listed(Grant grant) =>
        $"<li>{Links.Link(PageRequest.UrlOf(grant.Trial), grant.Trial)}, as {Layout.Name(grant.Role)}</li>";

    private static IResult Show(HttpContext context, int status, string? problem)
    {
        var organisation = Html.With(context.RequestServices.GetService<OpenIdSettings>(), _ => $"""
                <p class="actions"><a class="button" href="{Returning(OpenId.StartPath, Destination(context))}">
                Sign in through your organisation</a></p>
                """);
        var form = Forms.Post(
            context,
            Returning(Path, Destination(context)),
            $"""
            <label for="token">Personal token <small>The trial’s statistician issues it. It starts with tm_.</small></label>
            <input id="token" name="token" type="password" autocomplete="current-password" required>{Forms.Submit(
                "Sign in"
            )}
            """
        );
        return Layout.Plain("Sign in", $"{Forms.Problem(problem)}{organisation}{form}", status);
    }
}
