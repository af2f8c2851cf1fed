using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// Authenticates the API's callers, before a body is read. It does not derive from the framework's handler, which logs
/// every refused request.
/// </summary>
internal sealed class BearerTokenHandler(Store store, FailedAuthentications failures) : IAuthenticationHandler
{
    public const string Scheme = "Bearer";

    private const string HeaderPrefix = Scheme + " ";

    private HttpContext context = null!;

    /// <summary>Asks for a valid token. It keeps a route closed to all until the route names its roles.</summary>
    public static AuthorizationPolicy Policy { get; } =
        new AuthorizationPolicyBuilder(Scheme)
            .RequireAuthenticatedUser()
            .RequireAssertion(request => request.Resource is HttpContext context && AllowedRoles(context).Count > 0)
            .Build();

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        this.context = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync()
    {
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.XContentTypeOptions = "nosniff";
        if (GivenSecret() is not { } secret || store.Tokens.Authenticate(secret) is not { } token)
            return Task.FromResult(AuthenticateResult.NoResult());

        context.Features.Set(Caller.Of(token));
        var identity = new ClaimsIdentity([GrantClaims.Of(token.Trial.Name, token.Role)], Scheme);
        var ticket = new AuthenticationTicket(new ClaimsPrincipal(identity), Scheme);
        return Task.FromResult(AuthenticateResult.Success(ticket));
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        if (GivenSecret() is null)
        {
            context.Response.Headers.WWWAuthenticate = Scheme;
            throw Unauthorized("Send the header 'Authorization: Bearer TOKEN'.");
        }

        failures.Count(context);
        context.Response.Headers.WWWAuthenticate = $"{Scheme} error=\"invalid_token\"";
        throw Unauthorized("The token is unknown, expired or revoked.");
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        // The same answer whether or not the other trial exists.
        if (context.User.RoleIn(context.Request.RouteValues["trial"] as string) is null)
            throw new RefusalException(StatusCodes.Status403Forbidden, "This token belongs to another trial.");
        throw RefusalException.NeedsRole(AllowedRoles(context));
    }

    private static IReadOnlyList<Role> AllowedRoles(HttpContext context) =>
        TrialRoleRequirement.RolesAllowedBy(context.GetEndpoint()?.Metadata ?? EndpointMetadataCollection.Empty);

    private static RefusalException Unauthorized(string message) => new(StatusCodes.Status401Unauthorized, message);

    private string? GivenSecret()
    {
        var header = context.Request.Headers.Authorization.ToString();
        var isBearer = header.StartsWith(HeaderPrefix, StringComparison.OrdinalIgnoreCase);
        return isBearer ? header[HeaderPrefix.Length..].Trim() : null;
    }
}
