using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>
/// Runs after authorization. It makes the <see cref="PageRequest"/>, answers a poll that has no news, and checks a
/// form's anti-forgery field.
/// </summary>
internal sealed class PageGate(RequestDelegate next, Store store, LiveUpdates live, IAntiforgery antiforgery)
{
    public async Task InvokeAsync(HttpContext context)
    {
        if (PageRoute.Matches(context))
        {
            var request = RequestForTrial(context);
            context.Features.Set(request);
            if (request?.Version is { } version && version.Text == LiveUpdates.VersionHeld(context))
            {
                context.Response.StatusCode = StatusCodes.Status204NoContent;
                return;
            }

            if (HttpMethods.IsPost(context.Request.Method))
                await antiforgery.ValidateRequestAsync(context);
        }

        await next(context);
    }

    /// <returns>Null for a page that belongs to no trial.</returns>
    private PageRequest? RequestForTrial(HttpContext context)
    {
        if (context.Request.RouteValues["trial"] is not string name)
            return null;
        var session = context.Features.Get<Session>()!;
        var grant = session.Grants.First(one => Labels.Same(one.Trial, name));
        var trial = store.Trials.Find(grant.Trial) ?? throw TrialActions.NoPlan();
        var caller = new Caller(trial, grant.Role, session.Name, session.Credential);
        var isLive = context.GetEndpoint()?.Metadata.GetMetadata<LivePage>() is not null;
        return new PageRequest(
            context,
            caller,
            store.Database.Time.GetUtcNow(),
            isLive ? live.VersionFor(caller) : null
        );
    }
}
