namespace TrialMonitor.Alerts;

/// <summary>
/// All that operators' notices and the heartbeat are decided from. Nothing here depends on an arm, an outcome or an
/// alert.
/// </summary>
/// <param name="Trials">Null if the store could not be read.</param>
/// <param name="Kafka">Null if the service reads no topic.</param>
internal sealed record Vitals(IReadOnlyList<TrialVitals>? Trials, bool StoreRefusesWrites, KafkaVitals? Kafka)
{
    /// <summary>When a message last came that named no trial and could be given to none.</summary>
    public DateTimeOffset? LastUnroutedAt { get; init; }

    /// <summary>When the store was last found to have lost what it had committed.</summary>
    public DateTimeOffset? LastRollbackAt { get; init; }

    /// <summary>The plan files that were broken, refused or missing at the start.</summary>
    public IReadOnlyList<Concern> PlanFiles { get; init; } = [];
}
