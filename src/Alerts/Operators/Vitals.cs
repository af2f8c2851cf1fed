namespace TrialMonitor.Alerts;

/// <summary>
/// All that operators' notices and the heartbeat are decided from. Nothing here depends on an arm, an outcome or an
/// alert.
/// </summary>
/// <param name="Trials">Null if the store could not be read.</param>
/// <param name="Kafka">Null if the service reads no topic.</param>
/// <param name="LastUnroutedAt">When a message last came that named no trial and could be given to none.</param>
internal sealed record Vitals(
    IReadOnlyList<TrialVitals>? Trials, bool StoreRefusesWrites, KafkaVitals? Kafka, DateTimeOffset? LastUnroutedAt = null);

/// <param name="HasPlan">Without one, its events are kept and nothing is tested.</param>
/// <param name="Journalled">Entries in its journal.</param>
/// <param name="Folded">Entries that the monitor has taken into account.</param>
/// <param name="RejectedLately">Events rejected in the last day, counted at least as far as a rise.</param>
internal sealed record TrialVitals(
    string Trial, bool HasPlan, bool Closed, long Journalled, long Folded, DateTimeOffset? LastEventAt, DateTimeOffset? NextCron,
    long RejectedLately);

/// <param name="Stored">Messages that this process has put in journals.</param>
/// <param name="Lag">Messages that it has yet to.</param>
/// <param name="Stopped">Why it has stopped until an operator acts.</param>
internal sealed record KafkaVitals(long Stored, long Lag, DateTimeOffset? LastContact, string? Stopped);

/// <summary>The names go out in operators' webhooks.</summary>
internal enum Trouble { Silence, Lag, Rejections, OverdueLook, NoPlan, Unrouted, Store, KafkaUnreachable, KafkaLag, KafkaDataLoss }

/// <summary>Trouble that is going on now, in blinded terms.</summary>
internal sealed record Concern(Trouble Trouble, string? Trial, string Message)
{
    /// <summary>Whether ingest or looks have stopped progressing, which withholds the heartbeat.</summary>
    public bool IsStall => Trouble is not (Trouble.Rejections or Trouble.NoPlan or Trouble.Unrouted);
}
