namespace TrialMonitor.Alerts;

/// <param name="Stored">Messages that this process has put in journals.</param>
/// <param name="Lag">Messages that it has yet to.</param>
/// <param name="Stopped">Why it has stopped until an operator acts.</param>
internal sealed record KafkaVitals(long Stored, long Lag, DateTimeOffset? LastContact, string? Stopped);
