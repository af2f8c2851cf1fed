namespace TrialMonitor.Ingest;

/// <summary>Events that the monitor never read may be gone from the topic.</summary>
internal sealed class KafkaDataLossException(string message) : Exception(message);
