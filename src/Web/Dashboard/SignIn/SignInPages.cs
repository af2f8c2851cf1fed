using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Signing in with a token, and signing out.</summary>
internal static class SignInPages
{
    public const string Path = "/sign-in";

    /// <summary>The token follows the #, so no server or proxy sees it. dashboard.js moves it into the form.</summary>
    public static string Link(string site, string secret) => $"{site.TrimEnd('/')}{Path}#token={secret}";

    public static string Returning(string path, string destination) =>
        destination == "/" ? path : $"{path}?return={Uri.EscapeDataString(destination)}";

    /// <summary>Where to go after signing in, which is never another site.</summary>
    public static string Destination(HttpContext context)
    {
        if (context.Request.Query["return"] is not [string url])
            return "/";
        var isLocal = url.StartsWith('/') && RedirectHttpResult.IsLocalUrl(url);
        return isLocal && url.All(c => c is > ' ' and <= '~') ? url : "/";
    }

    public static IResult Show(HttpContext context, OpenIdSettings openId, string? problem) =>
        Form(context, openId, StatusCodes.Status200OK, Explain(problem));

    public static async Task<IResult> WithTokenAsync(
        HttpContext context,
        OpenIdSettings openId,
        Store store,
        SessionStore sessions,
        FailedAuthentications failures
    )
    {
        var token = store.Tokens.Authenticate(context.Request.Form["token"].ToString().Trim());
        if (token is null)
        {
            failures.Count(context);
            return Form(
                context,
                openId,
                StatusCodes.Status401Unauthorized,
                "That token is unknown, expired or revoked. The trial’s statistician can give you a new one."
            );
        }

        if (token.Role.IsSender())
        {
            const string ForAFeed = "That token is for a data feed, and opens no page.";
            return Form(context, openId, StatusCodes.Status403Forbidden, ForAFeed);
        }

        var caller = Caller.Of(token);
        store.Audit.Record(caller.Trial, caller.Actor, "signed_in", "with a token");
        var session = new Session(caller.Name, caller.Credential, [new Grant(token.Trial.Name, token.Role)], token.Id);
        await sessions.SignInAsync(context, session);
        return TypedResults.Redirect(Destination(context));
    }

    public static async Task<IResult> SignOutAsync(HttpContext context, SessionStore sessions)
    {
        await sessions.SignOutAsync(context);
        return TypedResults.Redirect(Path);
    }

    private static string? Explain(string? problem) =>
        problem switch
        {
            "unsaved" => "Your session had ended, so the form was not saved. Sign in and send it again.",
            "provider" => "Your organisation’s sign-in did not succeed. Try again, or ask the monitor’s operator.",
            "role" => "Your organisation knows you, but gives you no role in a trial here. Ask the monitor’s operator.",
            _ => null,
        };

    private static SignInForm Form(HttpContext context, OpenIdSettings openId, int status, string? problem) =>
        new()
        {
            Status = status,
            Problem = problem,
            HasProvider = openId.Authority is not null,
            Destination = Destination(context),
        };
}
