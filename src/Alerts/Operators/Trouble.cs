namespace TrialMonitor.Alerts;

/// <summary>The names go out in operators' webhooks.</summary>
internal enum Trouble
{
    Silence,
    Lag,
    Rejections,
    OverdueLook,
    NoPlan,
    PlanFile,
    Unrouted,
    Store,
    StoreWentBack,
    KafkaUnreachable,
    KafkaLag,
    KafkaDataLoss,
}
