using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// Checks the bearer token of every API route before its body is read. A route that allows no role is closed to all.
/// </summary>
internal static class Access
{
    private const string Scheme = "Bearer ";

    public static T Allow<T>(this T route, params Role[] roles)
        where T : IEndpointConventionBuilder => route.WithMetadata(new AllowedRoles(roles));

    public static Task CheckAsync(
        HttpContext context,
        RequestDelegate next,
        Store store,
        FailedAuthentications failures
    )
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<AllowedRoles>() is not { } allowed)
            return next(context);

        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        var caller = Caller.Of(Authenticate(context, store, failures));

        // The same answer whether or not the other trial exists.
        if (!Labels.Same(caller.Trial.Name, context.Request.RouteValues["trial"] as string))
            throw new RefusalException(StatusCodes.Status403Forbidden, "This token belongs to another trial.");
        caller.Require(allowed.Roles);
        context.Features.Set(caller);
        return next(context);
    }

    private static Token Authenticate(HttpContext context, Store store, FailedAuthentications failures)
    {
        var header = context.Request.Headers.Authorization.ToString();
        var isGiven = header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase);
        if (isGiven && store.Tokens.Authenticate(header[Scheme.Length..].Trim()) is { } token)
            return token;
        if (isGiven)
            failures.Count(context);

        context.Response.Headers.WWWAuthenticate = isGiven ? "Bearer error=\"invalid_token\"" : "Bearer";
        throw new RefusalException(
            StatusCodes.Status401Unauthorized,
            isGiven ? "The token is unknown, expired or revoked." : "Send the header 'Authorization: Bearer TOKEN'."
        );
    }
}
