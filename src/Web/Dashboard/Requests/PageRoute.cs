using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>Marks a route as one that people open in a browser.</summary>
internal sealed record PageRoute
{
    /// <summary>The identity provider's callback counts too. It has no route, since middleware answers it.</summary>
    public static bool Matches(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<PageRoute>() is not null
        || context.Request.Path == OpenId.CallbackPath;
}
