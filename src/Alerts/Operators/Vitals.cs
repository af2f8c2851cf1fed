namespace TrialMonitor.Alerts;

/// <summary>
/// All that operators' notices and the heartbeat are decided from. Nothing here depends on an arm, an outcome or an
/// alert.
/// </summary>
/// <param name="Trials">Null if the store could not be read.</param>
/// <param name="Kafka">Null if the service reads no topic.</param>
/// <param name="LastUnroutedAt">When a message last came that named no trial and could be given to none.</param>
internal sealed record Vitals(
    IReadOnlyList<TrialVitals>? Trials,
    bool StoreRefusesWrites,
    KafkaVitals? Kafka,
    DateTimeOffset? LastUnroutedAt = null
);
