namespace TrialMonitor.Alerts;

/// <summary>The names go out in operators' webhooks.</summary>
internal enum Trouble
{
    Silence,
    Lag,
    Rejections,
    OverdueLook,
    NoPlan,
    Unrouted,
    Store,
    KafkaUnreachable,
    KafkaLag,
    KafkaDataLoss,
}
