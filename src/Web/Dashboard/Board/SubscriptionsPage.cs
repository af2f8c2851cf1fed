using Microsoft.AspNetCore.Http;
using TrialMonitor.Alerts;
using TrialMonitor.Reports;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Where a member says how alerts reach them. The statistician sees everyone's.</summary>
internal static class SubscriptionsPage
{
    private const string Path = "/subscriptions";
    private const string NoSuchSubscription = "You have no such subscription.";

    public static IResult Show(PageRequest visit) => Page(visit);

    public static IResult Subscribe(PageRequest visit) =>
        Forms.Attempt(
            () =>
                visit.Service<SubscriptionStore>().Subscribe(visit.Member, Requested(visit)).Secret is { } secret
                    ? visit.Page(
                        Path,
                        "Webhook added",
                        Parts.Card(
                            "Its signing secret",
                            $"""
                            <p>Give this to the receiver now. It cannot be shown again.</p><p class="secret">{secret}</p>
                            <p>{Links.Link(visit.Url(Path), "Back to subscriptions")}</p>
                            """
                        )
                    )
                    : visit.Done(Path, Outcome.Subscribed),
            problem => Page(visit, problem)
        );

    public static IResult Test(PageRequest visit, string id) =>
        visit.Service<SubscriptionStore>().SendTest(visit.Member, id)
            ? visit.Done(Path, Outcome.TestQueued)
            : throw PageRequest.NotFound(NoSuchSubscription);

    public static IResult Remove(PageRequest visit, string id) =>
        visit.Service<SubscriptionStore>().Remove(visit.Member, id)
            ? visit.Done(Path, Outcome.Unsubscribed)
            : throw PageRequest.NotFound(NoSuchSubscription);

    private static SubscriptionRequest Requested(PageRequest visit)
    {
        var channel = Enum.GetValues<Channel>()
            .FirstOrDefault(one => JsonFormat.Name(one) == visit.Field("channel"), Channel.Email);
        var destination = visit.Field("destination");
        return new SubscriptionRequest
        {
            Channel = channel,
            Address = channel == Channel.Email ? destination : null,
            Url = channel == Channel.Webhook ? destination : null,
            Topic = channel == Channel.Kafka ? destination : null,
            Thresholds = visit.Fields("thresholds"),
            Endpoints = visit.Fields("endpoints"),
            Subgroups = visit.Fields("subgroups"),
            IncludeResults = visit.Field("include_results") != "",
        };
    }

    private static IResult Page(PageRequest visit, string? problem = null)
    {
        visit.Audit("subscriptions");
        var subscriptions = visit.Service<SubscriptionStore>().List(visit.Member);
        var list = Parts.Table(subscriptions, new("Sent to", one => $"""
                    {one.Destination()}{Html.With(one.Warning, text => $"<small>{Parts.Badge(Tone.Watch, "Not working")} {text}</small>")}
                    """), new("Owner", one =>
                $"{one.Owner}"
            ), new("Sends", one => $"{JsonFormat.Name(one.Channel)}, {(one.IncludeResults ? "with results" : "link only")}"), new("Alerts", Filters), new("Actions", one => $"""
                    <div class="actions">{visit.Form($"{Path}/{one.Id}/test", $"<button>Send a test</button>")}
                    {visit.Form($"{Path}/{one.Id}/remove", $"<button>Unsubscribe</button>")}</div>
                    """));
        return visit.Page(
            Path,
            "Subscriptions",
            $"""
            {Parts.Card(
                visit.Caller.Role == Role.Statistician ? "Everyone’s subscriptions" : "Your subscriptions",
                subscriptions.Count == 0 ? $"<p>There are none, so an alert would show only on these pages.</p>" : list)}
            {Parts.Card("New subscription", Form(visit, visit.Plan()))}
            """,
            problem
        );
    }

    private static Html Filters(Subscription subscription) =>
        new[] { subscription.Thresholds, subscription.Endpoints, subscription.Subgroups }
            .OfType<IReadOnlyList<string>>()
            .ToList()
            is [_, ..] filters
            ? (Html)$"only {string.Join("; ", filters.Select(names => string.Join(", ", names)))}"
            : $"all";

    private static Html Form(PageRequest visit, Plan plan)
    {
        var chosen = visit.Field("channel");
        return visit.Form(
            Path,
            $"""
            <label for="channel">Channel</label><select id="channel" name="channel">{Forms.Option("email", "Email", chosen)}
            {Forms.Option("webhook", "Webhook", chosen)}{Forms.Option("kafka", "Kafka topic", chosen)}</select>
            <label for="destination">Send to <small>An email address, or the webhook’s URL or the topic’s name.</small></label>
            <input id="destination" name="destination" value="{visit.Field("destination")}"
             inputmode="email" autocapitalize="off" required>
            {Forms.Tick("include_results", "yes", "Put the results in the email. Otherwise it holds only a link, which is safer.",
                visit.Field("include_results") != "")}
            <details{Html.If(chosen != "", $" open")}><summary>Only some alerts</summary>
            {Parts.Note("A group with nothing ticked lets everything through.")}
            {Choices("thresholds", plan.Thresholds.Select(one => one.Name))}{Choices("endpoints", plan.Endpoints.Select(one => one.Name))}
            {Choices("subgroups", plan.Subgroups.Select(one => one.Name))}</details>{Forms.Submit("Subscribe")}
            """
        );

        Html Choices(string field, IEnumerable<string> names) =>
            $"""
                <fieldset><legend>{Parts.Sentence(field)}</legend>
                {Html.Each(names, name => Forms.Tick(field, name, name, visit.Fields(field).Contains(name)))}</fieldset>
                """;
    }
}
