using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using TrialMonitor.Monitoring;

namespace TrialMonitor.Alerts;

internal enum Channel { Webhook, Email, Kafka }

/// <summary>Where alerts go, and which ones. A filter that is absent or empty lets everything through.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal record SubscriptionRequest
{
    public required Channel Channel { get; init; }

    /// <summary>For a webhook.</summary>
    public string? Url { get; init; }

    /// <summary>For email.</summary>
    public string? Address { get; init; }

    /// <summary>For Kafka.</summary>
    public string? Topic { get; init; }

    public IReadOnlyList<string>? Thresholds { get; init; }
    public IReadOnlyList<string>? Endpoints { get; init; }
    public IReadOnlyList<string>? Subgroups { get; init; }

    /// <summary>Whether an email gives the results beside its link. The other channels always do.</summary>
    public bool IncludeResults { get; init; }

    public string Destination() => Url ?? Address ?? Topic ?? "";

    public bool Matches(Alert alert) =>
        Passes(Thresholds, alert.Threshold) && Passes(Endpoints, alert.Endpoint) && Passes(Subgroups, alert.Subgroup);

    private static bool Passes(IReadOnlyList<string>? filter, string name) =>
        filter is null or [] || filter.Contains(name, Labels.Comparer);
}

/// <summary>A request that was granted. It never changes, except that it ends.</summary>
internal sealed record Subscription : SubscriptionRequest
{
    public Subscription() { }

    [SetsRequiredMembers]
    public Subscription(SubscriptionRequest request) : base(request) { }

    public string Id { get; init; } = "";

    /// <summary>The name of whoever made it.</summary>
    public string Owner { get; init; } = "";

    /// <summary>Made by a statistician, so it gets notices too.</summary>
    public bool GetsNotices { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When the receiver answered 410 Gone. Nothing is sent after that.</summary>
    public DateTimeOffset? DisabledAt { get; init; }

    /// <summary>The key that signs its webhooks. Only the answer to subscribing has it.</summary>
    public string? Secret { get; init; }

    /// <summary>Why nothing can reach it as things stand.</summary>
    public string? Warning { get; init; }

    /// <summary>A follow-up has its alert's threshold, endpoint and subgroup, so whoever got the one gets the other.</summary>
    public bool Wants(Finding news) => news is Alert alert ? Matches(alert) : GetsNotices;
}
