using Microsoft.AspNetCore.Http;
using TrialMonitor.Alerts;
using TrialMonitor.Storage;

namespace TrialMonitor.Web;

/// <summary>Where a member says how alerts reach them. The statistician sees everyone's.</summary>
public sealed partial class SubscriptionsPage
{
    private const string Path = "/subscriptions";
    private const string NoSuchSubscription = "You have no such subscription.";

    private IReadOnlyList<Subscription> Subscriptions { get; init; } = [];
    private Plan Plan { get; init; } = null!;

    private (string Field, IEnumerable<string> Names, Func<string, string> LabelOf)[] Choices =>
        [
            ("thresholds", Plan.Thresholds.Select(threshold => threshold.Name), name => name),
            ("endpoints", Plan.Endpoints.Select(endpoint => endpoint.Name), Plan.Names.Endpoint),
            ("subgroups", Plan.Subgroups.Select(subgroup => subgroup.Name), Plan.Names.Subgroup),
        ];

    internal static IResult Show(PageRequest request, TrialRecords records, SubscriptionStore subscriptions) =>
        Of(request, records, subscriptions, problem: null);

    internal static IResult Subscribe(PageRequest request, TrialRecords records, SubscriptionStore subscriptions)
    {
        try
        {
            return subscriptions.Subscribe(request.Member, Requested(request)).Secret is { } secret
                ? new WebhookAddedPage { Request = request, Secret = secret }
                : request.Done(Path, FormOutcome.Subscribed);
        }
        catch (UnusableInputException mistake)
        {
            return Of(request, records, subscriptions, mistake.Message);
        }
    }

    internal static IResult SendTest(PageRequest request, SubscriptionStore subscriptions, string id) =>
        subscriptions.SendTest(request.Member, id)
            ? request.Done(Path, FormOutcome.TestQueued)
            : throw PageRequest.NotFound(NoSuchSubscription);

    internal static IResult Remove(PageRequest request, SubscriptionStore subscriptions, string id) =>
        subscriptions.Remove(request.Member, id)
            ? request.Done(Path, FormOutcome.Unsubscribed)
            : throw PageRequest.NotFound(NoSuchSubscription);

    private static SubscriptionsPage Of(
        PageRequest request,
        TrialRecords records,
        SubscriptionStore subscriptions,
        string? problem
    )
    {
        records.Audit(request, "subscriptions");
        return new SubscriptionsPage
        {
            Request = request,
            Problem = problem,
            Subscriptions = subscriptions.List(request.Member),
            Plan = records.Plan(request.Trial),
        };
    }

    private static SubscriptionRequest Requested(PageRequest request)
    {
        var channel = Enum.GetValues<Channel>()
            .FirstOrDefault(one => JsonFormat.Name(one) == request.Field("channel"), Channel.Email);
        var destination = request.Field("destination");
        return new SubscriptionRequest
        {
            Channel = channel,
            Address = channel == Channel.Email ? destination : null,
            Url = channel == Channel.Webhook ? destination : null,
            Topic = channel == Channel.Kafka ? destination : null,
            Thresholds = request.Fields("thresholds"),
            Endpoints = request.Fields("endpoints"),
            Subgroups = request.Fields("subgroups"),
            IncludeResults = request.Field("include_results") != "",
        };
    }

    private static string Filters(Subscription subscription)
    {
        IReadOnlyList<string>?[] groups = [subscription.Thresholds, subscription.Endpoints, subscription.Subgroups];
        var filters = groups.OfType<IReadOnlyList<string>>().Select(names => string.Join(", ", names)).ToList();
        return filters.Count == 0 ? "all" : $"only {string.Join("; ", filters)}";
    }
}
