using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>
/// Deliveries from the moment that they are queued until they end. An attempt is claimed in one transaction and settled
/// in another.
/// </summary>
internal sealed class Outbox(Database database, DeliveryOptions options) : IOutbox, IDeliveryQueue
{
    /// <summary>A delivery waits for earlier ones of its thread, so "cleared" never arrives before "firing".</summary>
    private const string IsDue = """
        state = 'pending' AND due_at <= @now AND NOT EXISTS (
            SELECT 1 FROM deliveries earlier
            WHERE earlier.subscription_id = deliveries.subscription_id AND earlier.thread = deliveries.thread
                AND earlier.state = 'pending' AND earlier.id < deliveries.id)
        """;

    private readonly Reminders reminders = new(database, options);
    private readonly AttemptRecorder attempts = new(database, new RetryPolicy(options));

    private DateTimeOffset Now => database.Time.GetUtcNow();

    public void Enqueue(Sql transaction, Trial trial, Finding news, JournalHead head)
    {
        var entry = OutboxEntry.Of(news);
        var open = news is Alert { State: AlertState.Cleared or AlertState.Voided } ? 0 : 1;
        OutboxRows.Lock(database, transaction, trial.Id);
        OutboxRows.Close(transaction, trial.Id, "thread", entry.Thread);
        transaction.Execute(
            """
            INSERT INTO announcements (trial_id, finding_id, kind, thread, is_open, reminders, repeated_at)
            VALUES (@Id, @FindingId, @Kind, @Thread, @open, 0, @now)
            ON CONFLICT (trial_id, finding_id) DO NOTHING
            """,
            new
            {
                trial.Id,
                entry.FindingId,
                news.Kind,
                entry.Thread,
                open,
                now = Stored.Time(Now),
            }
        );
        var recipients = OutboxRows.Active(transaction, trial.Id).Where(subscription => subscription.Wants(news));
        foreach (var subscription in recipients)
            OutboxRows.Queue(transaction, trial.Id, subscription, entry, Now);
    }

    /// <summary>
    /// For a process that has the store to itself: whoever made a claim is gone, so the retry need not wait for it to
    /// expire.
    /// </summary>
    public void ReleaseClaims()
    {
        const string Release = """
            UPDATE deliveries SET due_at = @now
            WHERE state = 'pending' AND EXISTS (
                SELECT 1 FROM attempts WHERE delivery_id = id AND number = deliveries.attempts AND detail IS NULL)
            """;
        database.Write("release", sql => sql.Execute(Release, new { now = Stored.Time(Now) }));
    }

    public void QueueReminders() => reminders.QueueOverdue();

    public IReadOnlyList<string> DueSubscriptions() =>
        database.Read(sql =>
            sql.Query<string>(
                $"SELECT subscription_id FROM deliveries WHERE {IsDue} GROUP BY subscription_id ORDER BY min(id)",
                new { now = Stored.Time(Now) }
            )
        );

    public Claim? Claim(string subscription) => database.Write("claim", sql => Claim(sql, subscription));

    public void Record(Claim claim, SendResult result) => attempts.Record(claim, result);

    private Claim? Claim(Sql transaction, string subscription)
    {
        var trial = TrialOf(transaction, subscription);
        OutboxRows.Lock(database, transaction, trial.Id);
        var now = Stored.Time(Now);
        var claimed = transaction.Query<(long Id, int Attempt, int Resends)>(
            $"""
            UPDATE deliveries SET attempts = attempts + 1, due_at = @until
            WHERE id = (SELECT min(id) FROM deliveries WHERE subscription_id = @subscription AND {IsDue})
            RETURNING id, attempts, resends
            """,
            new
            {
                subscription,
                now,
                until = now + (long)options.ClaimFor.TotalMilliseconds,
            }
        );
        if (claimed.Count == 0)
            return null;

        var (delivery, attempt, resends) = claimed[0];
        transaction.Execute(
            "INSERT INTO attempts (delivery_id, number, started_at, succeeded) VALUES (@delivery, @attempt, @now, 0)",
            new
            {
                delivery,
                attempt,
                now,
            }
        );
        var to = OutboxRows.Subscriptions(transaction, "id = @subscription", new { subscription })[0];
        return new Claim(delivery, attempt, resends, to, MessageOf(transaction, trial, delivery));
    }

    private static Trial TrialOf(Sql sql, string subscription)
    {
        var (id, name) = sql.Single<(long, string)>(
            """
            SELECT trials.id, name FROM subscriptions JOIN trials ON trials.id = trial_id
            WHERE subscriptions.id = @subscription
            """,
            new { subscription }
        );
        return new Trial(id, name);
    }

    private static Message MessageOf(Sql sql, Trial trial, long delivery)
    {
        var row = sql.Single<(string Id, string Type, string? Finding, long Created)>(
            "SELECT message_id, type, finding_id, created_at FROM deliveries WHERE id = @delivery",
            new { delivery }
        );
        var message = new Message(row.Id, row.Type, trial.Name, Stored.Time(row.Created), Finding: null, Head: null);
        if (row.Finding is null)
            return message;

        var (json, head) = OutboxRows.Finding(sql, trial.Id, row.Finding);
        return message with { Finding = json, Head = head };
    }
}
