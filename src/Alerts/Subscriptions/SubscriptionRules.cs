namespace TrialMonitor.Alerts;

/// <summary>Which subscriptions are granted, and whether one may still be sent to.</summary>
internal sealed class SubscriptionRules(DeliveryOptions options, IEmailSender email)
{
    private readonly HostAllowList hosts = new(options.AllowedHosts);
    private readonly string[] topics = options.AllowedTopics.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);

    /// <returns>The request with its filters spelt as the plan spells them.</returns>
    /// <exception cref="UnusableInputException">It cannot be granted.</exception>
    public SubscriptionRequest Check(SubscriptionRequest request, Plan? plan)
    {
        RequireOneDestination(request);
        var tidy = request with
        {
            Url = request.Url?.Trim(),
            Address = request.Address?.Trim(),
            Topic = request.Topic?.Trim(),
            Thresholds = InPlan("thresholds", request.Thresholds, plan?.Thresholds.Select(threshold => threshold.Name)),
            Endpoints = InPlan("endpoints", request.Endpoints, plan?.Endpoints.Select(endpoint => endpoint.Name)),
            Subgroups = InPlan("subgroups", request.Subgroups, plan?.Subgroups.Select(subgroup => subgroup.Name)),
            IncludeResults = request.IncludeResults || request.Channel != Channel.Email,
        };
        if (Refusal(tidy) is { } refusal)
            throw new UnusableInputException(refusal);
        return tidy;
    }

    /// <summary>Asked again at each delivery, because the operator's lists can change.</summary>
    public string? Refusal(SubscriptionRequest request) =>
        request.Channel switch
        {
            Channel.Webhook => hosts.Refusal(request.Destination()),
            Channel.Email => email.IsAddress(request.Destination())
                ? null
                : "'address' must be one email address, such as chair@example.org.",
            _ => topics.Contains(request.Topic)
                ? null
                : "That topic is not on the operator's list of alert topics (Delivery:AllowedTopics).",
        };

    /// <summary>
    /// Why a subscription would hear nothing as things stand, as after an amendment that renamed its threshold.
    /// </summary>
    public string? Warning(Subscription subscription, Plan? plan)
    {
        if (subscription.DisabledAt is not null)
            return "The receiver answered 410 Gone, so nothing more is sent to it.";
        if (subscription.Channel == Channel.Email && !email.HasServer)
            return IEmailSender.NoServer;
        if (plan is not null && IsOutdated(subscription, plan))
            return "Its filter matches nothing in the amended plan. Subscribe again.";
        return Refusal(subscription);
    }

    private static void RequireOneDestination(SubscriptionRequest request)
    {
        var (field, destination) = request.Channel switch
        {
            Channel.Webhook => ("url", request.Url),
            Channel.Email => ("address", request.Address),
            _ => ("topic", request.Topic),
        };
        string?[] destinations = [request.Url, request.Address, request.Topic];
        if (string.IsNullOrWhiteSpace(destination) || destinations.Count(text => text is not null) > 1)
            throw new UnusableInputException(
                $"The channel {JsonFormat.Name(request.Channel)} takes '{field}' as its one destination."
            );
    }

    private static bool IsOutdated(Subscription subscription, Plan plan) =>
        MatchesNone(subscription.Thresholds, plan.Thresholds.Select(threshold => threshold.Name))
        || MatchesNone(subscription.Endpoints, plan.Endpoints.Select(endpoint => endpoint.Name))
        || MatchesNone(subscription.Subgroups, plan.Subgroups.Select(subgroup => subgroup.Name));

    private static bool MatchesNone(IReadOnlyList<string>? filter, IEnumerable<string> names) =>
        filter is { Count: > 0 } && !filter.Intersect(names, Labels.Comparer).Any();

    /// <summary>A misspelt filter would silently hear nothing, so it is refused.</summary>
    private static List<string>? InPlan(string field, IReadOnlyList<string>? filter, IEnumerable<string>? names)
    {
        if (filter is null or [])
            return null;
        if (names is null)
            throw new UnusableInputException($"'{field}' cannot be checked until the trial has a plan.");
        if (filter.Except(names, Labels.Comparer).Any())
            throw new UnusableInputException(
                $"'{field}' names one that the plan lacks. It has: {string.Join(", ", names)}."
            );
        return [.. names.Intersect(filter, Labels.Comparer)];
    }
}
