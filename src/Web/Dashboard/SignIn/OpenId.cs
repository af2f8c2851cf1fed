using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Signing in through an OpenID Connect provider, by the authorisation code flow with PKCE.</summary>
internal static class OpenId
{
    public const string StartPath = "/sign-in/openid";
    public const string CallbackPath = "/sign-in/openid/callback";

    public static void AddOpenId(this AuthenticationBuilder authentication, IConfiguration configuration)
    {
        if (OpenIdSettings.From(configuration) is not { Authority: { } authority } settings)
            return;
        authentication.Services.AddSingleton(settings);
        authentication.AddOpenIdConnect(options =>
        {
            options.Authority = authority.OriginalString;
            options.ClientId = settings.ClientId;
            options.ClientSecret = settings.ClientSecret;
            options.RequireHttpsMetadata = !authority.IsLoopback;
            options.CallbackPath = CallbackPath;
            options.MapInboundClaims = false;
            options.RemoteSignOutPath = null;
            options.SignedOutCallbackPath = null;
            options.Scope.Clear();
            foreach (
                var scope in settings
                    .Scopes.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Append("openid")
                    .Distinct()
            )
                options.Scope.Add(scope);

            // The code comes back in a plain redirect, which Lax cookies survive.
            options.ResponseType = "code";
            options.ResponseMode = "query";
            options.CorrelationCookie.SameSite = options.NonceCookie.SameSite = SameSiteMode.Lax;
            options.Events.OnRedirectToIdentityProvider = redirect =>
            {
                if (Cookies.PublicUrl(configuration) is { } site)
                    redirect.ProtocolMessage.RedirectUri = site + CallbackPath;
                return Task.CompletedTask;
            };
            options.Events.OnTicketReceived = ticket => SignInAsync(ticket, settings);
            options.Events.OnRemoteFailure = failure =>
            {
                failure.HandleResponse();
                Refuse(failure.HttpContext, "provider");
                return Task.CompletedTask;
            };
        });
    }

    public static async Task<IResult> StartAsync(HttpContext context, ILogger<OpenIdSettings> log)
    {
        if (context.RequestServices.GetService<OpenIdSettings>() is null)
            throw PageRequest.NotFound("This monitor has no identity provider. Sign in with a token.");
        try
        {
            await context.ChallengeAsync(
                OpenIdConnectDefaults.AuthenticationScheme,
                new() { RedirectUri = SignInPages.Destination(context) }
            );
            return TypedResults.Empty;
        }
        catch (InvalidOperationException error)
        {
            log.LogWarning("The identity provider cannot be used: {Cause}", error.GetBaseException().Message);
            return TypedResults.Redirect(SignInPages.Path + "?problem=provider");
        }
    }

    private static async Task SignInAsync(TicketReceivedContext ticket, OpenIdSettings settings)
    {
        ticket.HandleResponse();
        var person = ticket.Principal!;
        var services = ticket.HttpContext.RequestServices;
        var subject = person.FindFirstValue("sub") ?? "";
        var session = new Session(
            person.FindFirstValue(settings.NameClaim) ?? subject,
            $"subject {subject}",
            settings.GrantsOf(person)
        );
        if (session.Grants.Count == 0)
        {
            Refuse(ticket.HttpContext, "role");
            return;
        }

        var store = services.GetRequiredService<Store>();
        foreach (var grant in session.Grants)
        {
            var caller = new Caller(store.Trials.Register(grant.Trial), grant.Role, session.Name, session.Credential);
            store.Audit.Record(caller.Trial, caller.Actor, "signed_in", "through OpenID Connect");
        }

        await services.GetRequiredService<SessionStore>().SignInAsync(ticket.HttpContext, session);
        ticket.Response.Redirect(ticket.ReturnUri ?? "/");
    }

    private static void Refuse(HttpContext context, string problem)
    {
        context.RequestServices.GetRequiredService<FailedAuthentications>().Count(context);
        context.Response.Redirect($"{SignInPages.Path}?problem={problem}");
    }
}
