namespace TrialMonitor.Alerts;

/// <summary>The outbox as its worker sees it. It is durable, and replicas share it.</summary>
internal interface IDeliveryQueue
{
    /// <summary>Queues a reminder of each alert that has gone unacknowledged for too long.</summary>
    void QueueReminders();

    /// <summary>The subscriptions that have something to send now.</summary>
    IReadOnlyList<string> DueSubscriptions();

    /// <summary>
    /// Takes the subscription's next due delivery, and keeps it from other replicas until the claim expires.
    /// </summary>
    /// <returns>Null if there is none.</returns>
    Claim? Claim(string subscription);

    void Record(Claim claim, SendResult result);
}
