namespace TrialMonitor.Alerts;

internal enum Channel
{
    Webhook,
    Email,
    Kafka,
}
