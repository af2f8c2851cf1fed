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
    IReadOnlyList<Attempt> Attempts);

/// <summary>The names are stored.</summary>
internal enum DeliveryState
{
    Pending,
    Delivered,

    /// <summary>Every attempt failed until the time to give up.</summary>
    Abandoned,

    /// <summary>Its subscription ended, or it was a reminder that is no longer needed.</summary>
    Cancelled,
}

/// <param name="Detail">What the receiver answered, or why it did not.</param>
internal sealed record Attempt(int Number, DateTimeOffset At, bool Succeeded, string Detail);

/// <summary>That someone has seen an alert. The first one ends its reminders.</summary>
internal sealed record Acknowledgement(string Alert, string By, DateTimeOffset At, string? Comment);
