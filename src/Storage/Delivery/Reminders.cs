using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>Repeats the alerts that nobody has acknowledged.</summary>
internal sealed class Reminders(Database database, DeliveryOptions options)
{
    private DateTimeOffset Now => database.Time.GetUtcNow();

    public void QueueOverdue()
    {
        if (options.RemindAfter <= TimeSpan.Zero)
            return;
        var overdue = database.Read(sql =>
            sql.Query<(long Trial, string Alert, long Reminders)>(
                """
                SELECT trial_id, finding_id, reminders FROM announcements
                WHERE is_open = 1 AND kind = 'alert' AND repeated_at <= @before
                """,
                new { before = Stored.Time(Now - options.RemindAfter) }
            )
        );
        foreach (var (trial, alert, reminders) in overdue)
            database.Write("remind", sql => Queue(sql, trial, alert, reminders + 1));
    }

    private void Queue(Sql transaction, long trial, string id, long number)
    {
        OutboxRows.Lock(database, transaction, trial);
        var counted = transaction.Execute(
            """
            UPDATE announcements SET reminders = @number, repeated_at = @now
            WHERE trial_id = @trial AND finding_id = @id AND is_open = 1 AND reminders < @number
            """,
            new
            {
                trial,
                id,
                number,
                now = Stored.Time(Now),
            }
        );
        if (counted == 0)
            return; // Another replica has queued it, or the alert was acknowledged meanwhile.

        // Reminders do not pile up behind a delivery that is still being tried.
        var waiting = transaction.Query<string>(
            "SELECT subscription_id FROM deliveries WHERE trial_id = @trial AND finding_id = @id AND state = 'pending'",
            new { trial, id }
        );
        var alert = JsonFormat.Read<Alert>(OutboxRows.Finding(transaction, trial, id).Json);
        var reminder = OutboxEntry.Of(alert) with
        {
            MessageId = $"{id}_reminder_{number}",
            Type = MessageType.Reminder,
        };
        var recipients = OutboxRows.Active(transaction, trial).Where(to => to.Wants(alert) && !waiting.Contains(to.Id));
        foreach (var subscription in recipients)
            OutboxRows.Queue(transaction, trial, subscription, reminder, Now);
    }
}
