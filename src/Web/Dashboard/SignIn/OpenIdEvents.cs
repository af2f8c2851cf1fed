using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Turns the provider's answer into a session, or into a refusal.</summary>
internal sealed class OpenIdEvents(
    OpenIdSettings settings,
    PublicAddress address,
    Store store,
    SessionStore sessions,
    FailedAuthentications failures,
    ILogger<OpenIdEvents> log
) : OpenIdConnectEvents
{
    public override Task RedirectToIdentityProvider(RedirectContext context)
    {
        if (address.Url is { } site)
            context.ProtocolMessage.RedirectUri = site + OpenId.CallbackPath;
        return Task.CompletedTask;
    }

    public override async Task TicketReceived(TicketReceivedContext context)
    {
        context.HandleResponse();
        var person = context.Principal!;
        var subject = person.FindFirstValue("sub") ?? "";
        var name = person.FindFirstValue(settings.NameClaim) ?? subject;
        var session = new Session(name, $"subject {subject}", settings.GrantsOf(person));
        if (session.Grants.Count == 0)
        {
            Refuse(context.HttpContext, "role");
            return;
        }

        foreach (var grant in session.Grants)
        {
            var caller = new Caller(store.Trials.Register(grant.Trial), grant.Role, session.Name, session.Credential);
            store.Audit.Record(caller.Trial, caller.Actor, "signed_in", "through OpenID Connect");
        }

        await sessions.SignInAsync(context.HttpContext, session);
        context.Response.Redirect(context.ReturnUri ?? "/");
    }

    public override Task RemoteFailure(RemoteFailureContext context)
    {
        context.HandleResponse();
        Refuse(context.HttpContext, "provider");
        log.LogWarning("A sign-in through the identity provider failed: {Cause}", context.Failure?.Message);
        return Task.CompletedTask;
    }

    private void Refuse(HttpContext context, string problem)
    {
        failures.Count(context);
        context.Response.Redirect($"{SignInPages.Path}?problem={problem}");
    }
}
