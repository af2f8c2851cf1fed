using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>
/// Extra looks and closing the trial, and putting mistakes right. Each needs a confirmation or a reason.
/// </summary>
public sealed partial class ManagePage
{
    private bool IsClosed { get; init; }
    private Plan Plan { get; init; } = null!;

    internal static IResult Show(PageRequest request, TrialRecords records) => Of(request, records, problem: null);

    internal static async Task<IResult> LookAsync(PageRequest request, TrialRecords records, TrialActions actions)
    {
        if (request.Field("understood") == "")
            return Of(request, records, "Tick the box to confirm the extra look.");
        await actions.LookAsync(request.Caller);
        return request.Done("", FormOutcome.LookRequested);
    }

    internal static async Task<IResult> CloseAsync(PageRequest request, TrialRecords records, TrialActions actions)
    {
        if (!Labels.Same(request.Field("name"), request.Trial.Name))
            return Of(request, records, "That is not the trial’s name, so the trial stays open.");
        await actions.CloseAsync(request.Caller);
        return request.Done("", FormOutcome.Closed);
    }

    internal static Task<IResult> VoidLooksAsync(PageRequest request, TrialRecords records, TrialActions actions)
    {
        return AttemptAsync(request, records, Void, "/looks", FormOutcome.LooksVoided);

        Task<bool> Void() =>
            actions.VoidLooksAsync(
                request.Caller,
                LookNumber(request, "from"),
                LookNumber(request, "to"),
                request.Field("endpoint"),
                request.Field("looks_reason")
            );
    }

    internal static Task<IResult> ReopenAsync(PageRequest request, TrialRecords records, TrialActions actions)
    {
        return AttemptAsync(request, records, Reopen, "", FormOutcome.Reopened);

        Task<bool> Reopen() => actions.VoidCloseAsync(request.Caller, request.Field("close_reason"));
    }

    internal static Task<IResult> RestoreAsync(PageRequest request, TrialRecords records, TrialActions actions)
    {
        return AttemptAsync(request, records, Restore, "/manage", FormOutcome.Restored);

        Task<bool> Restore() =>
            actions.UndoRetractionAsync(request.Caller, request.Field("patient"), request.Field("patient_reason"));
    }

    /// <summary>Makes a change, or shows the forms again with what was typed.</summary>
    /// <param name="change">Returns whether the change has taken effect, and is not only on record.</param>
    private static async Task<IResult> AttemptAsync(
        PageRequest request,
        TrialRecords records,
        Func<Task<bool>> change,
        string nextPage,
        FormOutcome outcome
    )
    {
        try
        {
            var hasTakenEffect = await change();
            return request.Done(nextPage, hasTakenEffect ? outcome : FormOutcome.Pending);
        }
        catch (Exception mistake)
            when (mistake is UnusableInputException or RefusalException { Status: StatusCodes.Status409Conflict })
        {
            return Of(request, records, mistake.Message);
        }
    }

    private static int LookNumber(PageRequest request, string field) =>
        int.TryParse(request.Field(field), out var number) && number >= 1
            ? number
            : throw new UnusableInputException("Give the numbers of the first and the last look to void.");

    private static ManagePage Of(PageRequest request, TrialRecords records, string? problem) =>
        new()
        {
            Request = request,
            Problem = problem,
            IsClosed = records.Accrual(request.Trial).Closed,
            Plan = records.Plan(request.Trial),
        };
}
