using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>An extra look, and closing the trial. Neither can be undone, so each asks for a confirmation.</summary>
internal static class ManagePage
{
    private const string Path = "/manage";

    public static IResult Show(PageRequest visit) => Page(visit);

    public static async Task<IResult> LookAsync(PageRequest visit, TrialActions actions)
    {
        if (visit.Field("understood") == "")
            return Page(visit, "Tick the box to confirm the extra look.");
        await actions.LookAsync(visit.Caller);
        return visit.Done("", Outcome.LookRequested);
    }

    public static async Task<IResult> CloseAsync(PageRequest visit, TrialActions actions)
    {
        if (!Labels.Same(visit.Field("name"), visit.Trial.Name))
            return Page(visit, "That is not the trial’s name, so the trial stays open.");
        await actions.CloseAsync(visit.Caller);
        return visit.Done("", Outcome.Closed);
    }

    private static IResult Page(PageRequest visit, string? problem = null)
    {
        var look = Parts.Card(
            "Take an extra look",
            visit.Form(
                $"{Path}/look",
                $"""
                <p>It tests every analysis on the data as they stand, and may raise alerts. A look that is prompted by the results themselves
                weakens the control of false alarms.</p>
                {Forms.Tick(
                    "understood",
                    "yes",
                    "I understand that it spends alpha and stays on record.",
                    ticked: false
                )}
                    {Forms.Submit("Take a look now")}
                """
            )
        );
        var close = Parts.Card(
            "Close the trial",
            visit.Form(
                $"{Path}/close",
                $"""
                <p>This takes the final look, which spends all the alpha that is left.
                There are no looks after it, and it cannot be undone.</p>
                <label for="name">To confirm, type {visit.Trial.Name}</label><input id="name" name="name" autocomplete="off" required>
                {Forms.Submit("Close the trial", "danger")}
                """
            )
        );
        return visit.Page(
            Path,
            "Manage the trial",
            visit.Accrual().Closed
                ? Parts.Card($"<p>The trial is closed, and takes no more looks.</p>")
                : $"""<div class="columns">{look}{close}</div>""",
            problem
        );
    }
}
