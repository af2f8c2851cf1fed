using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>The statements that the outbox's classes share.</summary>
internal static class OutboxRows
{
    /// <summary>
    /// Comes first in every change to a trial's subscriptions and deliveries. So an alert that fires while someone
    /// subscribes is never missed by both, and two replicas never claim one delivery.
    /// </summary>
    public static void Lock(Database database, Sql transaction, long trial) =>
        database.Lock(transaction, FormattableString.Invariant($"outbox/{trial}"));

    /// <summary>The subscriptions that meet a condition, oldest first, with their secrets.</summary>
    public static List<Subscription> Subscriptions(Sql sql, string condition, object arguments)
    {
        var rows = sql.Query<(
            string Id,
            string Owner,
            string Role,
            string Request,
            string? Secret,
            long Created,
            long? Disabled
        )>(
            $"""
            SELECT id, owner, role, request, secret, created_at, disabled_at FROM subscriptions
            WHERE {condition} ORDER BY created_at, id
            """,
            arguments
        );
        return rows.ConvertAll(row => new Subscription(JsonFormat.Read<SubscriptionRequest>(row.Request))
        {
            Id = row.Id,
            Owner = row.Owner,
            GetsNotices = row.Role == JsonFormat.Name(Role.Statistician),
            Secret = row.Secret,
            CreatedAt = Stored.Time(row.Created),
            DisabledAt = Stored.Time(row.Disabled),
        });
    }

    public static List<Subscription> Active(Sql sql, long trial) =>
        Subscriptions(sql, "trial_id = @trial AND removed_at IS NULL AND disabled_at IS NULL", new { trial });

    /// <returns>An alert or notice as it was recorded.</returns>
    public static (string Json, JournalHead Head) Finding(Sql sql, long trial, string id)
    {
        var (json, position, hash) = sql.Query<(string, long, string)>(
            """
            SELECT body, position, hash FROM findings
            WHERE trial_id = @trial AND kind IN ('alert', 'notice') AND name = @id
            """,
            new { trial, id }
        )[0];
        return (json, new JournalHead(position, hash));
    }

    public static Finding Read(string kind, string json) =>
        kind == "alert" ? JsonFormat.Read<Alert>(json) : JsonFormat.Read<Notice>(json);

    public static void Queue(Sql transaction, long trial, Subscription to, OutboxEntry entry, DateTimeOffset now) =>
        transaction.Execute(
            """
            INSERT INTO deliveries (
                trial_id, subscription_id, message_id, type, finding_id, thread,
                state, attempts, failures, resends, created_at, opened_at, due_at)
            VALUES (@trial, @Id, @MessageId, @Type, @FindingId, @Thread, 'pending', 0, 0, 0, @now, @now, @now)
            ON CONFLICT (subscription_id, message_id) DO NOTHING
            """,
            new
            {
                trial,
                to.Id,
                entry.MessageId,
                entry.Type,
                entry.FindingId,
                entry.Thread,
                now = Stored.Time(now),
            }
        );

    /// <summary>Ends the reminders of one finding or one thread, those already queued too.</summary>
    public static void Close(Sql transaction, long trial, string column, string value) =>
        transaction.Execute(
            $"""
            UPDATE announcements SET is_open = 0 WHERE trial_id = @trial AND {column} = @value;
            UPDATE deliveries SET state = 'cancelled'
            WHERE trial_id = @trial AND {column} = @value AND state = 'pending' AND type = @Reminder
            """,
            new
            {
                trial,
                value,
                MessageType.Reminder,
            }
        );

    public static void CancelPending(Sql transaction, string subscription) =>
        transaction.Execute(
            "UPDATE deliveries SET state = 'cancelled' WHERE subscription_id = @subscription AND state = 'pending'",
            new { subscription }
        );
}
