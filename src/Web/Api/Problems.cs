using System.Data.Common;
using System.Text.Json;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Web;

/// <summary>Turns every failure into RFC 9457 problem details.</summary>
internal sealed class Problems(RequestDelegate next, ILogger<Problems> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status, ContentType: null })
                await TypedResults.Problem(Hint(status), statusCode: status).ExecuteAsync(context);
        }
        catch (Exception error)
            when (context.RequestAborted.IsCancellationRequested || error is ConnectionResetException)
        {
            // Nobody is left to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var (status, detail) = Explain(error);
            if (status == StatusCodes.Status503ServiceUnavailable)
                context.Response.Headers.RetryAfter = "5";
            context.Response.ContentLength = null;
            await TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
        }
    }

    /// <summary>For the refusals that routing makes by itself.</summary>
    private static string? Hint(int status) =>
        status switch
        {
            StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed =>
                "The routes are listed at /openapi/v1.json.",
            StatusCodes.Status415UnsupportedMediaType => "Send the header 'Content-Type: application/json'.",
            _ => null,
        };

    private (int Status, string Detail) Explain(Exception error)
    {
        switch (error)
        {
            case RefusalException refusal:
                return (refusal.Status, refusal.Message);
            case UnusableInputException:
                return (StatusCodes.Status400BadRequest, error.Message);
            case BadHttpRequestException { InnerException: JsonException json }:
                return (
                    StatusCodes.Status400BadRequest,
                    $"The body is not the JSON that this route takes, at {json.Path ?? "$"}."
                );
            case BadHttpRequestException when error.Message.StartsWith("Failed to bind", StringComparison.Ordinal):
                return (
                    StatusCodes.Status400BadRequest,
                    "A value in the query or the path is not of the kind that this route takes."
                );
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.Message);
            case DbException or IOException:
                log.LogWarning("A request was turned away, because storage is unavailable: {Cause}", error.Message);
                return (StatusCodes.Status503ServiceUnavailable, "Storage is unavailable. Send the request again.");
            default:
                // A stack trace could show which page was asked for.
                log.LogError("A request failed with {Fault}. The debug log has the details", error.GetType().Name);
                log.LogDebug(error, "A request failed");
                return (
                    StatusCodes.Status500InternalServerError,
                    "The service failed. Its operator can find the cause in the log."
                );
        }
    }
}
