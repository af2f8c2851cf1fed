using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using TrialMonitor.Live;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>The routes for one trial's events, counts, looks and alerts.</summary>
internal static class TrialRoutes
{
    public static RouteGroupBuilder MapTrialRoutes(this RouteGroupBuilder trial)
    {
        trial
            .MapPost("/events", (HttpRequest request, Caller caller, EventIntake intake) =>
                intake.PostAsync(request, caller)
            )
            .RequireAuthorization(Policies.Sender)
            .WithSummary("Stores one event, or JSON Lines of them. 2xx means that they are durable.")
            // EventBody keeps the limit. The server's own would cut the connection before a refusal was read.
            .WithMetadata(new TakesEvents(), new DisableRequestSizeLimitAttribute())
            .Produces<Receipt>()
            .Produces<Receipt>(StatusCodes.Status202Accepted)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge);

        trial
            .MapGet("/accrual", AccrualAsync)
            .RequireAuthorization(Policies.Reader)
            .WithSummary("Pooled counts: nothing by arm, and no outcome value.");

        trial
            .MapGet("/looks", (Caller caller, [AsParameters] Paging paging, ClosedData closed) =>
                List<Look>(caller, paging, closed, "looks")
            )
            .RequireAuthorization(Policies.Board)
            .WithSummary("The looks, oldest first.")
            .Produces<Listing<Look>>();

        trial
            .MapGet("/alerts", (Caller caller, [AsParameters] Paging paging, ClosedData closed) =>
                List<Alert>(caller, paging, closed, "alerts")
            )
            .RequireAuthorization(Policies.Board)
            .WithSummary("The alerts, oldest first.")
            .Produces<Listing<Alert>>();

        trial
            .MapGet("/watch", Watch)
            .RequireAuthorization(Policies.Board)
            .WithSummary("Whether the monitor could raise an alert now, what limits it, and which looks are void.");

        trial
            .MapGet("/notices", (Caller caller, [AsParameters] Paging paging, ClosedData closed) =>
                paging.AsRecorded(closed.Notices(caller, paging.After, paging.Limit))
            )
            .RequireAuthorization(Policies.Statistician)
            .WithSummary("The notices to the statistician, oldest first.")
            .Produces<Listing<Notice>>();

        trial
            .MapGet("/rejections", (Caller caller, [AsParameters] Paging paging, ClosedData closed) =>
                paging.AsRecorded(closed.Rejections(caller, paging.After, paging.Limit))
            )
            .RequireAuthorization(Policies.Statistician)
            .WithSummary("The rejected events, each with its reason.")
            .Produces<Listing<Rejection>>();

        trial
            .MapGet("/audit", (Caller caller, [AsParameters] Paging paging, ClosedData closed) =>
                paging.Of(closed.Audit(caller, paging.After, paging.Limit))
            )
            .RequireAuthorization(Policies.Statistician)
            .WithSummary("The audit trail, oldest first.");

        trial
            .MapPost("/looks", async (Caller caller, TrialActions actions, ClosedData closed) =>
                Taken(await actions.LookAsync(caller), caller, closed)
            )
            .WithSummary("Takes an extra look at every endpoint. It spends alpha like any other.")
            .TakesLooks();

        trial
            .MapPost("/close", async (Caller caller, TrialActions actions, ClosedData closed) =>
                Taken(await actions.CloseAsync(caller), caller, closed)
            )
            .WithSummary("Takes the final look, which spends the alpha that is left.")
            .TakesLooks();
        return trial;
    }

    private static void TakesLooks(this RouteHandlerBuilder route) =>
        route
            .RequireAuthorization(Policies.Statistician)
            .Produces<Listing<Look>>()
            .Produces(StatusCodes.Status202Accepted)
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<Accrual> AccrualAsync(
        Caller caller,
        Store store,
        ServedTrials served,
        CancellationToken cancellation
    )
    {
        if (store.Folds.Accrual(caller.Trial) is { } accrual)
            return accrual;
        if (served.Find(caller.Trial.Name) is null)
            throw TrialActions.NoPlan();

        // The service has only just been given the plan.
        await store.Folds.ReachedAsync(
            caller.Trial,
            store.Journal.Plans(caller.Trial)[0].Position,
            TimeSpan.FromSeconds(10),
            cancellation
        );
        return store.Folds.Accrual(caller.Trial) ?? throw StillCounting();
    }

    private static WatchState Watch(
        Caller caller,
        ClosedData closed,
        Store store,
        MonitorHealth health,
        ServedTrials served
    )
    {
        closed.Open(caller, "the state of the watch");
        if (store.Folds.State(caller.Trial).WatchState is not null)
            return health.Of(caller.Trial);
        if (served.Find(caller.Trial.Name) is null)
            throw TrialActions.NoPlan();
        throw StillCounting();
    }

    private static RefusalException StillCounting() =>
        new(StatusCodes.Status503ServiceUnavailable, "The trial's events are still being counted.");

    private static Listing<RecordedJson> List<T>(Caller caller, Paging paging, ClosedData closed, string what)
        where T : Finding
    {
        var limit = paging.Limit;
        return paging.AsRecorded(closed.Open(caller, what).Page<T>(caller.Trial, paging.After, limit));
    }

    private static IResult Taken(IReadOnlyList<Recorded<Look>>? looks, Caller caller, ClosedData closed)
    {
        if (looks is null)
            return TypedResults.Accepted((string?)null);
        closed.Open(caller, "the looks just taken");
        return TypedResults.Ok(new Listing<RecordedJson>([.. looks.Select(look => new RecordedJson(look.Json))], null));
    }
}
