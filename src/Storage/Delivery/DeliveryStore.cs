using TrialMonitor.Alerts;
using DeliveryRow = (
    long Id,
    string Message,
    string Type,
    string? Finding,
    string Subscription,
    string State,
    long Created,
    long Due
);

namespace TrialMonitor.Storage;

/// <summary>
/// The statistician's view of the outbox. It is closed data, and whoever shows it to a person must audit the read.
/// </summary>
internal sealed class DeliveryStore(Database database)
{
    private const string Columns = "id, message_id, type, finding_id, subscription_id, state, created_at, due_at";
    private const string NoAnswerYet =
        "No answer was recorded: the attempt is under way, or the service stopped during it.";

    /// <summary>Deliveries with their attempts.</summary>
    /// <param name="after">The <see cref="Page{T}.Next"/> of the page before.</param>
    /// <param name="alert">Keeps to this alert's deliveries and reminders.</param>
    public Page<Delivery> Page(
        Trial trial,
        long? after = null,
        int limit = 100,
        bool newestFirst = false,
        string? alert = null
    )
    {
        var filter = alert is null ? "" : "AND finding_id = @alert";
        var order = newestFirst ? "AND id < @after ORDER BY id DESC" : "AND id > @after ORDER BY id";
        var arguments = new
        {
            trial.Id,
            alert = Stored.Text(alert ?? ""),
            after = after ?? (newestFirst ? long.MaxValue : 0),
            rows = limit + 1,
        };
        return database.Read(sql =>
        {
            var rows = sql.Query<DeliveryRow>(
                $"SELECT {Columns} FROM deliveries WHERE trial_id = @Id {filter} {order} LIMIT @rows",
                arguments
            );
            var subscriptions = OutboxRows.Subscriptions(sql, "trial_id = @Id", trial).ToDictionary(to => to.Id);
            var deliveries = rows.Take(limit).Select(row => Read(sql, row, subscriptions[row.Subscription]));
            return new Page<Delivery>([.. deliveries], rows.Count > limit ? rows[limit - 1].Id : null);
        });
    }

    /// <summary>How many deliveries to current subscriptions are failing or were given up.</summary>
    public long CountTroubled(Trial trial) =>
        database.Read(sql =>
            sql.Single<long>(
                """
                SELECT count(*) FROM deliveries JOIN subscriptions ON subscriptions.id = subscription_id
                WHERE deliveries.trial_id = @Id AND removed_at IS NULL
                    AND (state = 'abandoned' OR (state = 'pending' AND failures > 0))
                """,
                trial
            )
        );

    /// <summary>Sends a message again now, under the same id, and starts its retries afresh.</summary>
    /// <returns>False if the trial has no such delivery.</returns>
    /// <exception cref="UnusableInputException">Its subscription has ended.</exception>
    public bool Resend(Member member, long id) => database.Write("resend", sql => Resend(sql, member, id));

    private bool Resend(Sql transaction, Member member, long id)
    {
        var trial = member.Trial.Id;
        var now = database.Time.GetUtcNow();
        OutboxRows.Lock(database, transaction, trial);
        var reopened = transaction.Query<(string Message, string To)>(
            """
            UPDATE deliveries
            SET state = 'pending', failures = 0, resends = resends + 1, opened_at = @now, due_at = @now
            WHERE id = @id AND trial_id = @trial
            RETURNING message_id, subscription_id
            """,
            new
            {
                id,
                trial,
                now = Stored.Time(now),
            }
        );
        if (reopened.Count == 0)
            return false;

        var (message, to) = reopened[0];
        if (!OutboxRows.Active(transaction, trial).Exists(subscription => subscription.Id == to))
            throw new UnusableInputException("That delivery's subscription has ended, so nothing can be sent to it.");
        AuditStore.Record(transaction, member.Trial, now, member.Actor, "resent", $"{message} to {to}");
        return true;
    }

    private static Delivery Read(Sql sql, DeliveryRow row, Subscription to)
    {
        var state = Enum.Parse<DeliveryState>(row.State, ignoreCase: true);
        return new Delivery(
            row.Id,
            row.Message,
            row.Type,
            row.Finding,
            to.Id,
            to.Owner,
            to.Channel,
            to.Destination(),
            state,
            Stored.Time(row.Created),
            NextAttemptAt: state == DeliveryState.Pending ? Stored.Time(row.Due) : null,
            Attempts(sql, row.Id)
        );
    }

    private static List<Attempt> Attempts(Sql sql, long delivery)
    {
        var rows = sql.Query<(int Number, long At, long Succeeded, string? Detail)>(
            "SELECT number, started_at, succeeded, detail FROM attempts WHERE delivery_id = @delivery ORDER BY number",
            new { delivery }
        );
        return rows.ConvertAll(row => new Attempt(
            row.Number,
            Stored.Time(row.At),
            row.Succeeded == 1,
            row.Detail ?? NoAnswerYet
        ));
    }
}
