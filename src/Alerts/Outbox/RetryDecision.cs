namespace TrialMonitor.Alerts;

/// <summary>What follows a failed attempt.</summary>
/// <param name="Wait">How long this delivery waits.</param>
/// <param name="SubscriptionWait">How long the subscription's other deliveries wait; null if they need not.</param>
internal sealed record RetryDecision(bool GivesUp, TimeSpan Wait, TimeSpan? SubscriptionWait);
