using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>
/// Deliveries from the moment that they are queued until they end. An attempt is claimed in one transaction and settled
/// in another.
/// </summary>
internal sealed class Outbox(Database database, DeliveryOptions options) : IOutbox, IDeliveryQueue
{
    /// <summary>A delivery waits for the earlier ones of its thread, so "cleared" never arrives before "firing".</summary>
    private const string IsDue = """
        state = 'pending' AND due_at <= @now AND NOT EXISTS (
            SELECT 1 FROM deliveries earlier
            WHERE earlier.subscription_id = deliveries.subscription_id AND earlier.thread = deliveries.thread
                AND earlier.state = 'pending' AND earlier.id < deliveries.id)
        """;

    private DateTimeOffset Now => database.Time.GetUtcNow();

    public void Enqueue(Sql transaction, Trial trial, Finding news, JournalHead head)
    {
        var envelope = Envelope.Of(news);
        var open = news is Alert { State: AlertState.Cleared } ? 0 : 1;
        OutboxRows.Lock(database, transaction, trial.Id);
        OutboxRows.Close(transaction, trial.Id, "thread", envelope.Thread);
        transaction.Execute(
            """
            INSERT INTO announcements (trial_id, finding_id, kind, thread, is_open, reminders, repeated_at)
            VALUES (@Id, @FindingId, @Kind, @Thread, @open, 0, @now)
            ON CONFLICT (trial_id, finding_id) DO NOTHING
            """,
            new
            {
                trial.Id,
                envelope.FindingId,
                news.Kind,
                envelope.Thread,
                open,
                now = Stored.Time(Now),
            }
        );
        foreach (
            var subscription in OutboxRows.Active(transaction, trial.Id).Where(subscription => subscription.Wants(news))
        )
            OutboxRows.Queue(transaction, trial.Id, subscription, envelope, Now);
    }

    /// <summary>
    /// For a process that has the store to itself: whoever made a claim is gone, so the retry need not wait for it to
    /// expire.
    /// </summary>
    public void ReleaseClaims() => database.Write("release", sql => sql.Execute(
                """
                UPDATE deliveries SET due_at = @now
                WHERE state = 'pending' AND EXISTS (
                    SELECT 1 FROM attempts WHERE delivery_id = id AND number = deliveries.attempts AND detail IS NULL)
                """,
                new { now = Stored.Time(Now) }
            ));

    public void QueueReminders()
    {
        if (options.RemindAfter <= TimeSpan.Zero)
            return;
        var overdue = database.Read(sql =>
            sql.Query<(long Trial, string Alert, long Reminders)>(
                "SELECT trial_id, finding_id, reminders FROM announcements WHERE is_open = 1 AND kind = 'alert' AND repeated_at <= @before",
                new { before = Stored.Time(Now - options.RemindAfter) }
            )
        );
        foreach (var (trial, alert, reminders) in overdue)
            database.Write("remind", sql => Remind(sql, trial, alert, reminders + 1));
    }

    public IReadOnlyList<string> DueSubscriptions() =>
        database.Read(sql =>
            sql.Query<string>(
                $"SELECT subscription_id FROM deliveries WHERE {IsDue} GROUP BY subscription_id ORDER BY min(id)",
                new { now = Stored.Time(Now) }
            )
        );

    public Claim? Claim(string subscription) => database.Write("claim", sql =>
        {
            var (trial, name) = sql.Single<(long, string)>(
                "SELECT trials.id, name FROM subscriptions JOIN trials ON trials.id = trial_id WHERE subscriptions.id = @subscription",
                new { subscription }
            );
            OutboxRows.Lock(database, sql, trial);
            var now = Stored.Time(Now);
            var claimed = sql.Query<(
                long Id,
                int Attempt,
                int Resends,
                string MessageId,
                string Type,
                string? Finding,
                long Created
            )>(
                $"""
                UPDATE deliveries SET attempts = attempts + 1, due_at = @until
                WHERE id = (SELECT min(id) FROM deliveries WHERE subscription_id = @subscription AND {IsDue})
                RETURNING id, attempts, resends, message_id, type, finding_id, created_at
                """,
                new
                {
                    subscription,
                    now,
                    until = now + (long)options.ClaimFor.TotalMilliseconds,
                }
            );
            if (claimed is not [var row])
                return null;

            sql.Execute(
                "INSERT INTO attempts (delivery_id, number, started_at, succeeded) VALUES (@Id, @Attempt, @now, 0)",
                new
                {
                    row.Id,
                    row.Attempt,
                    now,
                }
            );
            (string Json, JournalHead Head)? finding = row.Finding is null
                ? null
                : OutboxRows.Finding(sql, trial, row.Finding);
            var message = new Message(
                row.MessageId,
                row.Type,
                name,
                Stored.Time(row.Created),
                finding?.Json,
                finding?.Head
            );
            return new Claim(
                row.Id,
                row.Attempt,
                row.Resends,
                OutboxRows.Subscriptions(sql, "id = @subscription", new { subscription })[0],
                message
            );
        });

    public void Record(Claim claim, SendResult result) => database.Write("settle", sql =>
        {
            var trial = sql.Single<long>(
                "SELECT trial_id FROM deliveries WHERE id = @Delivery",
                new { claim.Delivery }
            );
            OutboxRows.Lock(database, sql, trial);
            sql.Execute(
                "UPDATE attempts SET succeeded = @succeeded, detail = @Detail WHERE delivery_id = @Delivery AND number = @Attempt",
                new
                {
                    claim.Delivery,
                    claim.Attempt,
                    succeeded = result.Succeeded ? 1 : 0,
                    result.Detail,
                }
            );
            if (result.Succeeded)
                sql.Execute(
                    "UPDATE deliveries SET state = 'delivered' WHERE id = @Delivery AND resends = @Resends",
                    new { claim.Delivery, claim.Resends }
                );
            else if (result.Gone)
                Disable(sql, new Trial(trial, claim.Message.Trial), claim.To);
            else
                Postpone(sql, claim, result.RetryAfter);
        });

    private void Remind(Sql transaction, long trial, string id, long number)
    {
        OutboxRows.Lock(database, transaction, trial);
        var isFirstToRemind =
            transaction.Execute(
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
            ) == 1;
        if (!isFirstToRemind)
            return;

        // Reminders do not pile up behind a delivery that is still being tried.
        var alert = JsonFormat.Read<Alert>(OutboxRows.Finding(transaction, trial, id).Json);
        var waiting = transaction.Query<string>(
            "SELECT subscription_id FROM deliveries WHERE trial_id = @trial AND finding_id = @id AND state = 'pending'",
            new { trial, id }
        );
        var reminder = Envelope.Of(alert) with { MessageId = $"{id}_reminder_{number}", Type = MessageType.Reminder };
        foreach (
            var subscription in OutboxRows
                .Active(transaction, trial)
                .Where(to => to.Wants(alert) && !waiting.Contains(to.Id))
        )
            OutboxRows.Queue(transaction, trial, subscription, reminder, Now);
    }

    private void Disable(Sql transaction, Trial trial, Subscription subscription)
    {
        OutboxRows.CancelPending(transaction, subscription.Id);
        var arguments = new { subscription.Id, now = Stored.Time(Now) };
        if (
            transaction.Execute(
                "UPDATE subscriptions SET disabled_at = @now WHERE id = @Id AND disabled_at IS NULL",
                arguments
            ) == 1
        )
            AuditStore.Record(
                transaction,
                trial,
                Now,
                "service",
                "subscription_disabled",
                $"{subscription.Id}: the receiver answered 410 Gone"
            );
    }

    private void Postpone(Sql transaction, Claim claim, TimeSpan? asked)
    {
        // If the claim expired and another took over, or a resend was asked for, the schedule is no longer this attempt's to set.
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
        if (stillClaimed is not [var (failures, opened)])
            return;

        var state = Now - Stored.Time(opened) >= options.GiveUpAfter ? DeliveryState.Abandoned : DeliveryState.Pending;
        transaction.Execute(
            "UPDATE deliveries SET state = @state, failures = @failures, due_at = @due WHERE id = @Delivery",
            new
            {
                claim.Delivery,
                state = JsonFormat.Name(state),
                failures,
                due = Stored.Time(Now + Backoff.After(failures, asked)),
            }
        );
        if (asked is not null)
        {
            transaction.Execute(
                "UPDATE deliveries SET due_at = @due WHERE subscription_id = @Id AND state = 'pending' AND due_at < @due",
                new { claim.To.Id, due = Stored.Time(Now + Backoff.After(1, asked)) }
            );
        }
    }
}
