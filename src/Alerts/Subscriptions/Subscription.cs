using System.Diagnostics.CodeAnalysis;

namespace TrialMonitor.Alerts;

/// <summary>A request that was granted. It never changes, except that it ends.</summary>
internal sealed record Subscription : SubscriptionRequest
{
    public Subscription() { }

    [SetsRequiredMembers]
    public Subscription(SubscriptionRequest request)
        : base(request) { }

    public string Id { get; init; } = "";

    /// <summary>The name of whoever made it.</summary>
    public string Owner { get; init; } = "";

    /// <summary>Made by a statistician, so it gets every notice, and not only those for the board.</summary>
    public bool GetsNotices { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When the receiver answered 410 Gone. Nothing is sent after that.</summary>
    public DateTimeOffset? DisabledAt { get; init; }

    /// <summary>The key that signs its webhooks. Only the answer to subscribing has it.</summary>
    public string? Secret { get; init; }

    /// <summary>Why nothing can reach it as things stand.</summary>
    public string? Warning { get; init; }

    /// <summary>
    /// A follow-up has its alert's threshold, endpoint and subgroup, so whoever got the one gets the other.
    /// </summary>
    public bool Wants(Finding news) =>
        news switch
        {
            Alert alert => Matches(alert),
            Notice { ForBoard: true } => true,
            _ => GetsNotices,
        };
}
