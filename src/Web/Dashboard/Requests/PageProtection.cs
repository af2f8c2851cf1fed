using System.Data.Common;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>Gives every page its protective headers, and turns a refusal into a page.</summary>
internal sealed class PageProtection(RequestDelegate next)
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public async Task InvokeAsync(HttpContext context)
    {
        if (!PageRoute.Matches(context))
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
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && Explain(error) is { } refusal)
        {
            await refusal.ExecuteAsync(context);
        }
    }

    private static RefusalPage? Explain(Exception error) =>
        error switch
        {
            RefusalException refusal => RefusalPage.Of(refusal.Status, refusal.Message),
            UnusableInputException => RefusalPage.Of(StatusCodes.Status400BadRequest, error.Message),
            AntiforgeryValidationException => RefusalPage.Of(
                StatusCodes.Status400BadRequest,
                "Nothing was changed, because the form was out of date. Reload its page and try again."
            ),
            BadHttpRequestException bad => RefusalPage.Of(
                bad.StatusCode,
                "The address or the form is incomplete or malformed."
            ),
            DbException => RefusalPage.Of(
                StatusCodes.Status503ServiceUnavailable,
                "The monitor’s storage is unavailable. Try again in a moment."
            ),
            _ => null,
        };
}
