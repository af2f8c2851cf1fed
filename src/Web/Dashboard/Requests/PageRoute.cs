using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>Marks a route as one that people open in a browser.</summary>
internal sealed record PageRoute
{
    public static bool Matches(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<PageRoute>() is not null;
}
