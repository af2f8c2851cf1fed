using System.Data.Common;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>What every page passes through before it runs: protective headers, the session, the role, and anti-forgery.</summary>
internal sealed class PageGate(
    RequestDelegate next,
    Store store,
    SessionStore sessions,
    LiveUpdates live,
    IAntiforgery antiforgery
)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public async Task InvokeAsync(HttpContext context)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<PageAccess>() is not { } access)
        {
            await next(context);
            return;
        }

        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.CacheControl = "no-cache, no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "no-referrer";
        try
        {
            context.Features.Set(sessions.Of(context));
            var diverted = context.Request.RouteValues["trial"] is string trial ? Admit(context, trial, access) : null;
            if (diverted is null && HttpMethods.IsPost(context.Request.Method))
                await antiforgery.ValidateRequestAsync(context);
            await (diverted?.ExecuteAsync(context) ?? next(context));
        }
        catch (Exception error) when (!context.Response.HasStarted && Explain(error) is var (status, message))
        {
            await Layout.Refusal(status, message, $"""<a href="/">Go to the first page</a>""").ExecuteAsync(context);
        }
    }

    /// <returns>What to answer in place of the page; null to let it run.</returns>
    private IResult? Admit(HttpContext context, string trialName, PageAccess access)
    {
        var isUpdate = LiveUpdates.VersionHeld(context) is not null;
        if (context.Features.Get<Session>() is not { } session)
            return isUpdate ? TypedResults.Unauthorized() : TypedResults.Redirect(SignInAndReturn(context));

        // Nothing of the trial is read before these two checks, so a refusal cannot depend on what the trial holds.
        if (session.Grants.FirstOrDefault(one => Labels.Same(one.Trial, trialName)) is not { } grant)
        {
            Html signIn = $"""<a href="{SignInAndReturn(context)}">Sign in for that trial</a>""";
            return Layout.Refusal(StatusCodes.Status403Forbidden, "You are signed in for another trial.", signIn);
        }

        if (!access.Roles.Contains(grant.Role))
            throw new RefusalException(
                StatusCodes.Status403Forbidden,
                $"This page is not open to your role, {Layout.Name(grant.Role)}."
            );

        var caller = new Caller(
            store.Trials.Find(grant.Trial) ?? throw TrialActions.NoPlan(),
            grant.Role,
            session.Name,
            session.Credential
        );
        var version = context.GetEndpoint()?.Metadata.GetMetadata<LivePage>() is null ? null : live.VersionFor(caller);
        context.Features.Set(new PageRequest(context, caller, version));
        return isUpdate && version?.Text == LiveUpdates.VersionHeld(context) ? TypedResults.NoContent() : null;
    }

    private static string SignInAndReturn(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method)
            ? SignInPages.Returning(SignInPages.Path, context.Request.GetEncodedPathAndQuery())
            : SignInPages.Path + "?problem=unsaved";

    private static (int Status, string Message)? Explain(Exception error) =>
        error switch
        {
            RefusalException refusal => (refusal.Status, refusal.Message),
            UnusableInputException => (StatusCodes.Status400BadRequest, error.Message),
            AntiforgeryValidationException => (
                StatusCodes.Status400BadRequest,
                "Nothing was changed, because the form was out of date. Reload its page and try again."
            ),
            BadHttpRequestException bad => (bad.StatusCode, "The address or the form is incomplete or malformed."),
            DbException => (
                StatusCodes.Status503ServiceUnavailable,
                "The monitor’s storage is unavailable. Try again in a moment."
            ),
            _ => null,
        };
}
