using Microsoft.AspNetCore.Http;
using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>The records that the statistician reads and nobody changes.</summary>
internal static class RecordPages
{
    private const int LongestEventShown = 2000;

    public static IResult Rejections(PageRequest visit, ClosedData closed, long? after)
    {
        var page = closed.Rejections(visit.Caller, after, Pager.Size, newestFirst: true);
        var list = Html.Each(page.Items, recorded => Rejected(recorded.Read(), recorded.RecordedAt));
        return visit.Page(
            "/rejections",
            "Rejected events",
            $"""
            <p class="subtitle">These changed nothing. The sender can put one right by sending it again, or with a correction.</p>
            {Parts.Card(page.Items.Count == 0 ? $"<p>No event has been rejected.</p>" : list)}{Pager.Links(
                after,
                page.Next
            )}
            """
        );
    }

    public static IResult Audit(PageRequest visit, ClosedData closed, long? after)
    {
        var page = closed.Audit(visit.Caller, after, Pager.Size, newestFirst: true);
        return visit.Page(
            "/audit",
            "Audit trail",
            $"""
            {Parts.Card(Parts.Table(
                page.Items,
                new("Entry", entry => $"{entry.Position}", Numeric: true),
                new("When", entry => Parts.Moment(entry.RecordedAt)),
                new("Who", entry => $"{entry.Actor}"),
                new("Did", entry => $"""<span class="unbroken">{entry.Action.Replace('_', ' ')}</span>"""),
                new("What", entry => $"""<span class="written">{entry.Detail}</span>""")))}
            {Pager.Links(after, page.Next)}
            """
        );
    }

    public static IResult Plans(PageRequest visit)
    {
        var plans = visit.Store.Journal.Plans(visit.Trial);
        return visit.Page(
            "/plans",
            "Plan history",
            Html.Each(plans.Index().Reverse(), one =>
                Parts.Card(
                    $"{(one.Index == 0 ? "First plan" : $"Amendment {one.Index}")}{(one.Index == plans.Count - 1 ? ", in force" : "")}",
                    $"""
            {Parts.Facts(
                ("Adopted", $"{Times.Show(one.Item.RecordedAt)}, at journal entry {one.Item.Position}"),
                ("Reason", one.Item.Plan.Amendment), ("Hash", one.Item.Plan.Hash))}
            {(one.Index == 0 ? null : Changes(plans[one.Index - 1].Plan, one.Item.Plan))}
            <details{Html.If(one.Index == plans.Count - 1, $" open")}><summary>The whole plan</summary>
            <pre>{one.Item.Plan.Text}</pre></details>
            """
                )
            )
        );
    }

    private static Html Changes(Plan before, Plan after) =>
        $"<pre>{string.Join('\n', PlanSettings.Difference(before, after))}</pre>";

    private static Html Rejected(Rejection rejection, DateTimeOffset at) =>
        $"""
            <p class="told"><strong>{Parts.Sentence(rejection.Reason)}</strong>
            <small>Journal entry {rejection.Line}, {Times.Show(at)}</small></p>
            <pre>{rejection.Event[..Math.Min(rejection.Event.Length, LongestEventShown)]}</pre>
            {Html.If(
                rejection.Event.Length > LongestEventShown,
                Parts.Note("It is cut short here. The exported journal has all of it.")
            )}
            """;
}
