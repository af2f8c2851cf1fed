using System.Security.Cryptography;
using TrialMonitor.Alerts;

namespace TrialMonitor.Storage;

/// <summary>
/// A board member manages their own subscriptions, and the statistician everyone's. Every change is audited in its
/// transaction.
/// </summary>
internal sealed class SubscriptionStore(Database database, SubscriptionRules rules, DeliveryOptions options)
{
    private const string Visible =
        "trial_id = @trial AND removed_at IS NULL AND (@role = 'statistician' OR (role = @role AND owner = @owner))";

    private DateTimeOffset Now => database.Time.GetUtcNow();

    /// <summary>An open alert that has so far reached nobody is sent to the new subscription at once.</summary>
    /// <returns>With its secret, which cannot be had again.</returns>
    /// <exception cref="UnusableInputException">It cannot be granted.</exception>
    public Subscription Subscribe(Member member, SubscriptionRequest request)
    {
        var plan = CurrentPlan(member.Trial);
        var now = Stored.Time(Now);
        request = rules.Check(request, plan);
        var subscription = new Subscription(request)
        {
            Id = $"sub_{RandomNumberGenerator.GetHexString(16, lowercase: true)}",
            Owner = Stored.Text(member.Name),
            GetsNotices = member.Role == Role.Statistician,
            CreatedAt = Stored.Time(now),
            Secret = request.Channel == Channel.Webhook ? WebhookSecret.New() : null,
        };
        database.Write("subscribe", sql =>
        {
            var trial = member.Trial.Id;
            var role = JsonFormat.Name(member.Role);
            OutboxRows.Lock(database, sql, trial);
            if (OutboxRows.Active(sql, trial).Count >= options.MaxSubscriptions)
                throw new UnusableInputException(
                    $"The trial has reached its limit of {options.MaxSubscriptions} subscriptions "
                        + "(Delivery:MaxSubscriptions)."
                );
            sql.Execute(
                """
                INSERT INTO subscriptions (id, trial_id, owner, role, request, secret, created_at)
                VALUES (@Id, @trial, @Owner, @role, @json, @Secret, @now)
                """,
                new
                {
                    subscription.Id,
                    trial,
                    subscription.Owner,
                    role,
                    json = JsonFormat.Write(request),
                    subscription.Secret,
                    now,
                }
            );
            foreach (var news in Unheard(sql, trial).Where(subscription.Wants))
                OutboxRows.Queue(sql, trial, subscription, OutboxEntry.Of(news), Now);
            Audit(sql, member, "subscribed", subscription);
        });
        return subscription with { Warning = rules.Warning(subscription, plan) };
    }

    /// <summary>Oldest first, without secrets.</summary>
    public IReadOnlyList<Subscription> List(Member member)
    {
        var plan = CurrentPlan(member.Trial);
        return database
            .Read(sql => Find(sql, member))
            .ConvertAll(found => found with { Secret = null, Warning = rules.Warning(found, plan) });
    }

    /// <summary>What was still to be sent to it is cancelled.</summary>
    /// <returns>False if the member has no such subscription.</returns>
    public bool Remove(Member member, string id) =>
        Change(member, id, "unsubscribed", (sql, subscription) => End(sql, subscription.Id, Now));

    /// <summary>
    /// Whoever has had their last valid token revoked has left, and must hear no more. A token that merely expires, or
    /// that was replaced first, ends nothing. Call it in the transaction that revokes, before that is audited.
    /// </summary>
    public static void EndIfOwnerHasLeft(Database database, Sql transaction, Token revoked, string actor)
    {
        var now = database.Time.GetUtcNow();
        OutboxRows.Lock(database, transaction, revoked.Trial.Id);
        var orphans = transaction.Query<string>(
            """
            SELECT id FROM subscriptions
            WHERE trial_id = @Id AND role = @role AND owner = @Name AND removed_at IS NULL AND NOT EXISTS (
                SELECT 1 FROM tokens
                WHERE trial_id = @Id AND role = @role AND name = @Name
                    AND revoked_at IS NULL AND (expires_at IS NULL OR expires_at > @now))
            """,
            new
            {
                revoked.Trial.Id,
                role = JsonFormat.Name(revoked.Role),
                revoked.Name,
                now = Stored.Time(now),
            }
        );
        foreach (var id in orphans)
        {
            End(transaction, id, now);
            AuditStore.Record(
                transaction,
                revoked.Trial,
                now,
                actor,
                "unsubscribed",
                $"{id}: the last token of {revoked.Name} was revoked"
            );
        }
    }

    /// <summary>Queues a message that says nothing about the trial, and takes the same path as an alert.</summary>
    /// <returns>False if the member has no such subscription.</returns>
    /// <exception cref="UnusableInputException">It is disabled.</exception>
    public bool SendTest(Member member, string id) =>
        Change(member, id, "test_message_sent", (sql, subscription) => QueueTest(sql, member.Trial, subscription));

    private void QueueTest(Sql transaction, Trial trial, Subscription subscription)
    {
        if (subscription.DisabledAt is not null)
            throw new UnusableInputException(
                "This subscription was disabled when its receiver answered 410 Gone. Subscribe again."
            );
        var id = $"test_{RandomNumberGenerator.GetHexString(24, lowercase: true)}";
        var entry = new OutboxEntry(id, MessageType.Test, FindingId: null, Thread: id);
        OutboxRows.Queue(transaction, trial.Id, subscription, entry, Now);
    }

    private bool Change(Member member, string id, string action, Action<Sql, Subscription> change) =>
        database.Write("subscription", sql =>
        {
            OutboxRows.Lock(database, sql, member.Trial.Id);
            if (Find(sql, member).Find(subscription => subscription.Id == id) is not { } found)
                return false;
            change(sql, found);
            Audit(sql, member, action, found);
            return true;
        });

    private static void End(Sql transaction, string id, DateTimeOffset now)
    {
        transaction.Execute(
            "UPDATE subscriptions SET removed_at = @at, secret = NULL WHERE id = @id",
            new { id, at = Stored.Time(now) }
        );
        OutboxRows.CancelPending(transaction, id);
    }

    private static List<Subscription> Find(Sql sql, Member member) =>
        OutboxRows.Subscriptions(
            sql,
            Visible,
            new
            {
                trial = member.Trial.Id,
                role = JsonFormat.Name(member.Role),
                owner = Stored.Text(member.Name),
            }
        );

    private static IEnumerable<Finding> Unheard(Sql sql, long trial) =>
        sql.Query<(string Kind, string Id)>(
                """
                SELECT kind, finding_id FROM announcements
                WHERE trial_id = @trial AND is_open = 1 AND NOT EXISTS (
                    SELECT 1 FROM deliveries
                    WHERE deliveries.trial_id = @trial AND deliveries.finding_id = announcements.finding_id
                        AND state = 'delivered')
                ORDER BY repeated_at, finding_id
                """,
                new { trial }
            )
            .Select(row => OutboxRows.Read(row.Kind, OutboxRows.Finding(sql, trial, row.Id).Json));

    private Plan? CurrentPlan(Trial trial) =>
        database.Read(sql => JournalStore.Plans(sql, trial)) is [.., var latest] ? latest.Plan : null;

    /// <summary>A URL's path often is a credential, so the trail names only its host.</summary>
    private void Audit(Sql transaction, Member member, string action, Subscription subscription)
    {
        var destination = subscription.Url is { } url ? new Uri(url).Authority : subscription.Destination();
        var results = subscription.IncludeResults ? "with results" : "without results";
        var detail = $"{subscription.Id}: {JsonFormat.Name(subscription.Channel)} to {destination}, {results}";
        AuditStore.Record(transaction, member.Trial, Now, member.Actor, action, detail);
    }
}
