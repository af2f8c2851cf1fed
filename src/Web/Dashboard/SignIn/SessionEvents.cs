using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// Gives the policies a session's roles, and answers for them when they refuse a page. Nothing of the trial is read
/// before that, so a refusal cannot depend on what the trial holds.
/// </summary>
internal sealed class SessionEvents(SessionStore sessions) : CookieAuthenticationEvents
{
    public override Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        if (!PageRoute.Matches(context.HttpContext))
            return Task.CompletedTask;

        if (Cookies.SecretOf(context.Principal) is { } secret && sessions.Find(secret) is { } session)
        {
            context.HttpContext.Features.Set(session);
            var grants = session.Grants.Select(grant => GrantClaims.Of(grant.Trial, grant.Role));
            context.Principal!.AddIdentity(new ClaimsIdentity(grants));
        }
        else
        {
            context.RejectPrincipal();
        }

        return Task.CompletedTask;
    }

    public override Task RedirectToLogin(RedirectContext<CookieAuthenticationOptions> context)
    {
        if (LiveUpdates.VersionHeld(context.HttpContext) is null)
            context.Response.Redirect(SignInAndReturn(context.Request));
        else
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        return Task.CompletedTask;
    }

    public override Task RedirectToAccessDenied(RedirectContext<CookieAuthenticationOptions> context)
    {
        const int Forbidden = StatusCodes.Status403Forbidden;
        var refusal = context.HttpContext.User.RoleIn(context.Request.RouteValues["trial"] as string) is { } role
            ? RefusalPage.Of(Forbidden, $"This page is not open to your role, {RoleNames.Of(role)}.")
            : RefusalPage.Of(
                Forbidden,
                "You are signed in for another trial.",
                "Sign in for that trial",
                SignInAndReturn(context.Request)
            );
        return refusal.ExecuteAsync(context.HttpContext);
    }

    private static string SignInAndReturn(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
            ? SignInPages.Returning(SignInPages.Path, request.GetEncodedPathAndQuery())
            : SignInPages.Path + "?problem=unsaved";
}
