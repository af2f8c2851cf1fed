namespace TrialMonitor.Alerts;

/// <param name="Detail">What the receiver answered, or why it did not.</param>
internal sealed record Attempt(int Number, DateTimeOffset At, bool Succeeded, string Detail);
