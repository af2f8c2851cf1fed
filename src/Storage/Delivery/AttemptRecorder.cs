using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>Writes down how an attempt at a delivery ended, and what the retry policy makes of that.</summary>
internal sealed class AttemptRecorder(Database database, RetryPolicy policy)
{
    private DateTimeOffset Now => database.Time.GetUtcNow();

    public void Record(Claim claim, SendResult result) => database.Write("settle", sql => Record(sql, claim, result));

    private void Record(Sql transaction, Claim claim, SendResult result)
    {
        var trial = transaction.Single<long>(
            "SELECT trial_id FROM deliveries WHERE id = @Delivery",
            new { claim.Delivery }
        );
        OutboxRows.Lock(database, transaction, trial);
        transaction.Execute(
            """
            UPDATE attempts SET succeeded = @succeeded, detail = @Detail
            WHERE delivery_id = @Delivery AND number = @Attempt
            """,
            new
            {
                claim.Delivery,
                claim.Attempt,
                succeeded = result.Succeeded ? 1 : 0,
                result.Detail,
            }
        );
        if (result.Succeeded)
            MarkDelivered(transaction, claim);
        else if (result.Gone)
            Disable(transaction, new Trial(trial, claim.Message.Trial), claim.To);
        else
            Postpone(transaction, claim, result.RetryAfter);
    }

    private static void MarkDelivered(Sql transaction, Claim claim) =>
        transaction.Execute(
            "UPDATE deliveries SET state = 'delivered' WHERE id = @Delivery AND resends = @Resends",
            new { claim.Delivery, claim.Resends }
        );

    private void Disable(Sql transaction, Trial trial, Subscription subscription)
    {
        OutboxRows.CancelPending(transaction, subscription.Id);
        var disabled = transaction.Execute(
            "UPDATE subscriptions SET disabled_at = @now WHERE id = @Id AND disabled_at IS NULL",
            new { subscription.Id, now = Stored.Time(Now) }
        );
        var detail = $"{subscription.Id}: the receiver answered 410 Gone";
        if (disabled == 1)
            AuditStore.Record(transaction, trial, Now, "service", "subscription_disabled", detail);
    }

    private void Postpone(Sql transaction, Claim claim, TimeSpan? askedWait)
    {
        var stillClaimed = transaction.Query<(int Failures, long Opened)>(
            """
            SELECT failures + 1, opened_at FROM deliveries
            WHERE id = @Delivery AND state = 'pending' AND attempts = @Attempt AND resends = @Resends
            """,
            new
            {
                claim.Delivery,
                claim.Attempt,
                claim.Resends,
            }
        );
        if (stillClaimed.Count == 0)
            return; // Another attempt took over, or a resend was asked for, so the schedule is not this one's to set.

        var (failures, opened) = stillClaimed[0];
        var retry = policy.Decide(failures, triedFor: Now - Stored.Time(opened), askedWait);
        var state = retry.GivesUp ? DeliveryState.Abandoned : DeliveryState.Pending;
        transaction.Execute(
            "UPDATE deliveries SET state = @state, failures = @failures, due_at = @due WHERE id = @Delivery",
            new
            {
                claim.Delivery,
                state = JsonFormat.Name(state),
                failures,
                due = Stored.Time(Now + retry.Wait),
            }
        );
        if (retry.SubscriptionWait is { } wait)
            HoldSubscription(transaction, claim.To, Now + wait);
    }

    private static void HoldSubscription(Sql transaction, Subscription subscription, DateTimeOffset until) =>
        transaction.Execute(
            "UPDATE deliveries SET due_at = @due WHERE subscription_id = @Id AND state = 'pending' AND due_at < @due",
            new { subscription.Id, due = Stored.Time(until) }
        );
}
