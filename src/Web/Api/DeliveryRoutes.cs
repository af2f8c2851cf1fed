using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using TrialMonitor.Alerts;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The routes for subscriptions, acknowledgements and deliveries.</summary>
internal static class DeliveryRoutes
{
    /// <param name="trial">The routes under <c>/api/trials/{trial}</c>.</param>
    public static RouteGroupBuilder MapDelivery(this RouteGroupBuilder trial)
    {
        var board = trial.MapGroup("").RequireAuthorization(Policies.Board);
        board
            .MapPost("/subscriptions", (Caller caller, SubscriptionRequest request, SubscriptionStore subscriptions) =>
                TypedResults.Created((string?)null, subscriptions.Subscribe(caller.AsMember(), request))
            )
            .WithSummary("Subscribes to alerts. A webhook's secret is in this answer alone.");

        board
            .MapGet("/subscriptions", (Caller caller, SubscriptionStore subscriptions, ClosedData closed) =>
            {
                closed.Open(caller, "subscriptions");
                return new Listing<Subscription>(subscriptions.List(caller.AsMember()), null);
            })
            .WithSummary("The caller's subscriptions; for the statistician, everyone's.");

        board
            .MapDelete("/subscriptions/{id}", (Caller caller, string id, SubscriptionStore subscriptions) =>
                subscriptions.Remove(caller.AsMember(), id) ? TypedResults.NoContent() : throw NoSuch("subscription")
            )
            .WithSummary("Ends a subscription.")
            .MayNotFind();

        board
            .MapPost("/subscriptions/{id}/test", (Caller caller, string id, SubscriptionStore subscriptions) =>
                Queued(subscriptions.SendTest(caller.AsMember(), id), "subscription")
            )
            .WithSummary("Sends a test message.")
            .MayNotFind();

        board
            .MapPost(
                "/alerts/{id}/acknowledgements",
                (Caller caller, string id, Remark? remark, AcknowledgementStore acknowledgements) =>
                    TypedResults.Created(
                        (string?)null,
                        acknowledgements.Acknowledge(caller.AsMember(), id, remark?.Comment) ?? throw NoSuch("alert")
                    )
            )
            .WithSummary("Acknowledges an alert, which ends its reminders.")
            .MayNotFind();

        board
            .MapGet(
                "/alerts/{id}/acknowledgements",
                (Caller caller, string id, AcknowledgementStore acknowledgements, ClosedData closed) =>
                    closed.Open(caller, $"acknowledgements of {id}").Alert(caller.Trial, id) is null
                        ? throw NoSuch("alert")
                        : new Listing<Acknowledgement>(acknowledgements.List(caller.Trial, id), null)
            )
            .WithSummary("Who has acknowledged an alert.")
            .MayNotFind();

        trial
            .MapGet(
                "/deliveries",
                (Caller caller, [AsParameters] Paging paging, DeliveryStore deliveries, ClosedData closed) =>
                {
                    closed.Open(caller, "deliveries");
                    return paging.Of(deliveries.Page(caller.Trial, paging.After, paging.Limit));
                }
            )
            .RequireAuthorization(Policies.Statistician)
            .WithSummary("The deliveries with their attempts, oldest first.");

        trial
            .MapPost("/deliveries/{id}/resend", (Caller caller, long id, DeliveryStore deliveries) =>
                Queued(deliveries.Resend(caller.AsMember(), id), "delivery")
            )
            .RequireAuthorization(Policies.Statistician)
            .WithSummary("Sends a message again, under the same id.")
            .MayNotFind();
        return trial;
    }

    public static Member AsMember(this Caller caller) => new(caller.Trial, caller.Role, caller.Name, caller.Actor);

    private static void MayNotFind(this RouteHandlerBuilder route) =>
        route.ProducesProblem(StatusCodes.Status404NotFound);

    private static Accepted Queued(bool found, string what) =>
        found ? TypedResults.Accepted((string?)null) : throw NoSuch(what);

    private static RefusalException NoSuch(string what) =>
        new(StatusCodes.Status404NotFound, $"There is no such {what}.");

    internal sealed record Remark(string? Comment = null);
}
