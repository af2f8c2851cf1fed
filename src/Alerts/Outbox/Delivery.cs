namespace TrialMonitor.Alerts;

/// <summary>One message for one subscription, as the statistician sees it.</summary>
/// <param name="MessageId">What the receiver sees, the same on every attempt.</param>
/// <param name="Type">Such as <c>alert.firing</c>; see <see cref="MessageType"/>.</param>
/// <param name="Alert">The id of the alert or notice; null for a test message.</param>
internal sealed record Delivery(
    long Id,
    string MessageId,
    string Type,
    string? Alert,
    string Subscription,
    string Owner,
    Channel Channel,
    string Destination,
    DeliveryState State,
    DateTimeOffset CreatedAt,
    DateTimeOffset? NextAttemptAt,
    IReadOnlyList<Attempt> Attempts
);
