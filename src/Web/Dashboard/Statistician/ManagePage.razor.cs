using Microsoft.AspNetCore.Http;

namespace TrialMonitor.Web;

/// <summary>An extra look, and closing the trial. Each asks for a confirmation.</summary>
public sealed partial class ManagePage
{
    private bool IsClosed { get; init; }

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

    private static ManagePage Of(PageRequest request, TrialRecords records, string? problem) =>
        new()
        {
            Request = request,
            Problem = problem,
            IsClosed = records.Accrual(request.Trial).Closed,
        };
}
