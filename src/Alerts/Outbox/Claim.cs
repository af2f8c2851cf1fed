namespace TrialMonitor.Alerts;

/// <summary>The right to make one attempt at a delivery.</summary>
/// <param name="To">With its secret.</param>
/// <param name="Resends">How often the statistician has asked for it again.</param>
internal sealed record Claim(long Delivery, int Attempt, int Resends, Subscription To, Message Message);
