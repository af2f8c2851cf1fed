using System.Data.Common;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace TrialMonitor.Web;

/// <summary>Signing in through an OpenID Connect provider, by the authorisation code flow with PKCE.</summary>
internal static class OpenId
{
    public const string StartPath = "/sign-in/openid";
    public const string CallbackPath = "/sign-in/openid/callback";

    public static void AddOpenId(this AuthenticationBuilder authentication, OpenIdSettings settings)
    {
        authentication.Services.AddSingleton(settings);
        if (settings.Authority is not { } authority)
            return;
        authentication.Services.AddSingleton<OpenIdEvents>();
        authentication.AddOpenIdConnect(options =>
        {
            options.Authority = authority.OriginalString;
            options.ClientId = settings.ClientId;
            options.ClientSecret = settings.ClientSecret;
            options.BackchannelHttpHandler = new ClientSecretHandler(options);
            options.RequireHttpsMetadata = !authority.IsLoopback;
            options.CallbackPath = CallbackPath;
            options.MapInboundClaims = false;
            options.RemoteSignOutPath = null;
            options.SignedOutCallbackPath = null;
            options.EventsType = typeof(OpenIdEvents);
            options.Scope.Clear();
            foreach (var scope in settings.Scopes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Union(["openid"]))
                options.Scope.Add(scope);

            // The code comes back in a plain redirect, which Lax cookies survive.
            options.ResponseType = "code";
            options.ResponseMode = "query";
            options.CorrelationCookie.SameSite = SameSiteMode.Lax;
            options.NonceCookie.SameSite = SameSiteMode.Lax;
        });
    }

    public static async Task<IResult> StartAsync(
        HttpContext context,
        OpenIdSettings settings,
        ILogger<OpenIdEvents> log
    )
    {
        if (settings.Authority is null)
            throw PageRequest.NotFound("This monitor has no identity provider. Sign in with a token.");
        try
        {
            var afterwards = new AuthenticationProperties { RedirectUri = SignInPages.Destination(context) };
            await context.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, afterwards);
            return TypedResults.Empty;
        }
        catch (Exception error) when (error is not DbException && !context.RequestAborted.IsCancellationRequested)
        {
            // A provider can be unreachable, refuse the request or answer nonsense, each with its own exception.
            log.LogWarning("The identity provider cannot be used: {Cause}", error.GetBaseException().Message);
            return TypedResults.Redirect(SignInPages.Path + "?problem=provider");
        }
    }
}
