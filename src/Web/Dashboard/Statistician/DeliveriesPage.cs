using Microsoft.AspNetCore.Http;
using TrialMonitor.Alerts;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Each message to each subscriber, with its attempts.</summary>
internal static class DeliveriesPage
{
    private const string Path = "/deliveries";

    public static IResult Show(PageRequest visit, DeliveryStore deliveries, long? after)
    {
        visit.Audit("deliveries");
        var page = deliveries.Page(visit.Trial, after, Pager.Size, newestFirst: true);
        var list = Parts.Table(
            page.Items,
            new("Message", one => $"{Message(visit, one)}<small>{Parts.Moment(one.CreatedAt)}</small>"),
            new("To", one => $"{one.Destination}<small>{JsonFormat.Name(one.Channel)}, for {one.Owner}</small>"),
            new("State", State),
            new("Attempts", Attempts),
            new("Action", one => visit.Form($"{Path}/{one.Id}/resend", $"<button>Resend</button>"))
        );
        return visit.Page(
            Path,
            "Deliveries",
            $"{Parts.Card(page.Items.Count == 0 ? $"<p>Nothing has been sent.</p>" : list)}{Pager.Links(after, page.Next)}"
        );
    }

    public static IResult Resend(PageRequest visit, DeliveryStore deliveries, long id) =>
        deliveries.Resend(visit.Member, id)
            ? visit.Done(Path, Outcome.Resent)
            : throw PageRequest.NotFound("The trial has no such delivery.");

    /// <summary>For the statistician's overview, since a message that does not arrive cannot tell of itself.</summary>
    public static Html Trouble(PageRequest visit) =>
        visit.Service<DeliveryStore>().CountTroubled(visit.Trial) is > 0 and var count
            ? $"""
                <p class="message watch">{Parts.Badge(Tone.Watch, "Delivery")} {Parts.Count(
                    count,
                    "message has",
                    "messages have"
                )}
                not reached a subscriber.
                {Links.Link(visit.Url(Path), "See the deliveries")}</p>
                """
            : Html.Empty;

    private static Html Message(PageRequest visit, Delivery delivery) =>
        Links.Link(
            delivery.Alert is null || delivery.Type == MessageType.Notice
                ? null
                : visit.Url($"/alerts/{delivery.Alert}"),
            delivery.Type
        );

    private static Html State(Delivery delivery) =>
        delivery switch
        {
            { State: DeliveryState.Delivered } => Parts.Badge(Tone.Clear, "Delivered"),
            { State: DeliveryState.Abandoned } => Parts.Badge(Tone.Crossed, "Given up"),
            { State: DeliveryState.Cancelled } => Parts.Badge(Tone.Neutral, "Cancelled"),
            _ =>
                $"{Parts.Badge(Tone.Watch, "Pending")}<small>next attempt {Parts.Time(delivery.NextAttemptAt)}</small>",
        };

    private static Html Attempts(Delivery delivery) =>
        delivery.Attempts is [.., var last]
            ? (Html)
                $"""
                    <details><summary>{Parts.Count(delivery.Attempts.Count, "attempt")}</summary>
                    {Html.Each(delivery.Attempts, attempt =>
                        $"<small>{Times.Show(attempt.At)}: {attempt.Detail}</small>"
                    )}</details>
                    {Html.If(!last.Succeeded, $"<small>{last.Detail}</small>")}
                    """
            : $"none yet";
}
