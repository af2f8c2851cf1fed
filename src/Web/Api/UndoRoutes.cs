using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace TrialMonitor.Web;

/// <summary>The routes by which the statistician puts a mistake right. Each needs a reason, and is audited.</summary>
internal static class UndoRoutes
{
    public static RouteGroupBuilder MapUndoRoutes(this RouteGroupBuilder trial)
    {
        trial
            .MapPost("/looks/void", (Caller caller, VoidLooksBody body, TrialActions actions) =>
                AnswerAsync(actions.VoidLooksAsync(caller, body.FromLook, body.ToLook, body.Endpoint, body.Reason))
            )
            .WithSummary("Voids looks. They stay on record, their alpha returns, and the board is told.")
            .Undoes();

        trial
            .MapPost("/close/void", (Caller caller, VoidCloseBody body, TrialActions actions) =>
                AnswerAsync(actions.VoidCloseAsync(caller, body.Reason))
            )
            .WithSummary("Voids the final looks, which reopens the trial. The board is told.")
            .Undoes();

        trial
            .MapPost("/retractions/undo", (Caller caller, UndoRetractionBody body, TrialActions actions) =>
                AnswerAsync(actions.UndoRetractionAsync(caller, body.Patient, body.Reason))
            )
            .WithSummary("Undoes a patient's retraction, and takes in the events that it kept out.")
            .Undoes();
        return trial;
    }

    private static void Undoes(this RouteHandlerBuilder route) =>
        route
            .RequireAuthorization(Policies.Statistician)
            .Produces(StatusCodes.Status204NoContent)
            .Produces(StatusCodes.Status202Accepted)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status409Conflict);

    private static async Task<IResult> AnswerAsync(Task<bool> hasTakenEffect) =>
        await hasTakenEffect ? TypedResults.NoContent() : TypedResults.Accepted((string?)null);

    /// <summary>A misspelt key is refused, since without it the request would void more than was meant.</summary>
    /// <param name="ToLook">By default, the latest.</param>
    /// <param name="Endpoint">By default, every endpoint.</param>
    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    internal sealed record VoidLooksBody(string Reason, int FromLook, int? ToLook = null, string? Endpoint = null);

    internal sealed record VoidCloseBody(string Reason);

    internal sealed record UndoRetractionBody(string Patient, string Reason);
}
