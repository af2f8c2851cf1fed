using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace TrialMonitor.Storage;

/// <summary>Each trial's audit trail. It tells who read which alert, so it is closed data itself.</summary>
internal sealed class AuditStore(Database database)
{
    private const int SqliteReadOnly = 8;
    private const string PostgresReadOnly = "25006";

    public void Record(Trial trial, string actor, string action, string detail) =>
        database.Write("audit", sql => Record(sql, trial, database.Time.GetUtcNow(), actor, action, detail));

    /// <returns>False if the store is read-only, as a backup or a standby may be.</returns>
    public bool RecordUnlessReadOnly(Trial trial, string actor, string action, string detail)
    {
        try
        {
            Record(trial, actor, action, detail);
            return true;
        }
        catch (DbException refusal)
            when (refusal is SqliteException { SqliteErrorCode: SqliteReadOnly } or { SqlState: PostgresReadOnly })
        {
            return false;
        }
    }

    /// <returns>Which of two actions the trail has last; null if it has neither.</returns>
    public static string? LaterOf(Sql sql, Trial trial, string first, string second) =>
        sql.Query<string>(
                """
                SELECT action FROM audit WHERE trial_id = @Id AND action IN (@first, @second)
                ORDER BY position DESC LIMIT 1
                """,
                new
                {
                    trial.Id,
                    first,
                    second,
                }
            )
            .FirstOrDefault();

    /// <summary>Records a change in the transaction that makes it. Call it last, since it locks the trail.</summary>
    public static void Record(
        Sql transaction,
        Trial trial,
        DateTimeOffset now,
        string actor,
        string action,
        string detail
    )
    {
        var (position, previous) = transaction.Single<(long, string)>(
            "UPDATE audit_heads SET position = position + 1 WHERE trial_id = @Id RETURNING position, hash",
            trial
        );
        var entry = new AuditEntry(position, now, Stored.Text(actor), action, Stored.Text(detail), "");
        transaction.Execute(
            """
            INSERT INTO audit (trial_id, position, recorded_at, actor, action, detail, hash)
            VALUES (@Id, @position, @at, @Actor, @Action, @Detail, @hash);
            UPDATE audit_heads SET hash = @hash WHERE trial_id = @Id
            """,
            new
            {
                trial.Id,
                position,
                at = Stored.Time(now),
                entry.Actor,
                entry.Action,
                entry.Detail,
                hash = entry.HashAfter(previous),
            }
        );
    }

    public JournalHead Head(Trial trial)
    {
        var (position, hash) = database.Read(sql =>
            sql.Single<(long, string)>("SELECT position, hash FROM audit_heads WHERE trial_id = @Id", trial)
        );
        return new JournalHead(position, hash);
    }

    /// <param name="after">The <see cref="Page{T}.Next"/> of the page before.</param>
    public Page<AuditEntry> Page(Trial trial, long? after = null, int limit = 100, bool newestFirst = false)
    {
        var rows = database.Read(sql =>
            sql.Query<(long Position, long At, string Actor, string Action, string Detail, string Hash)>(
                "SELECT position, recorded_at, actor, action, detail, hash FROM audit WHERE trial_id = @Id"
                    + Pages.Clause("position", newestFirst),
                new
                {
                    trial.Id,
                    after = after ?? Pages.Start(newestFirst),
                    rows = limit + 1,
                }
            )
        );
        var entries = rows.Select(row => new AuditEntry(
            row.Position,
            Stored.Time(row.At),
            row.Actor,
            row.Action,
            row.Detail,
            row.Hash
        ));
        return new Page<AuditEntry>([.. entries.Take(limit)], rows.Count > limit ? rows[limit - 1].Position : null);
    }

    public IEnumerable<AuditEntry> All(Trial trial) => Pages.All(after => Page(trial, after, limit: 1000));
}
