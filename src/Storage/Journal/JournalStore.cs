using System.Data.Common;
using Dapper;

namespace TrialMonitor.Storage;

/// <summary>Every trial's journal. Any replica may append: the trial's row is locked while its chain grows.</summary>
internal sealed class JournalStore(Database database)
{
    public const string Columns = "trial_id, position, recorded_at, kind, source, body, hash";

    private const int BatchEntries = 4096;
    private const int BatchBytes = 4 << 20;

    /// <summary>
    /// Raised once this process has committed new entries. Other replicas' entries are found by polling.
    /// </summary>
    public event Action<Trial>? Appended;

    /// <returns>The new head. The inputs are the entries just before and at it.</returns>
    public JournalHead Append(Trial trial, params IReadOnlyList<JournalInput> inputs)
    {
        var head = database.Write("append", sql => Append(sql, trial, inputs));
        Announce(trial);
        return head;
    }

    /// <summary>
    /// Appends within a larger transaction. Take several trials in order of id, and <see cref="Announce"/> each after
    /// the commit.
    /// </summary>
    public JournalHead Append(Sql transaction, Trial trial, params IReadOnlyList<JournalInput> inputs)
    {
        var head = Lock(transaction, trial);
        var now = database.Time.GetUtcNow();
        var entries = new JournalEntry[inputs.Count];
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i] = JournalEntry.After(head, inputs[i], now);
            head = entries[i].Head;
        }

        database.InsertEntries(transaction, trial.Id, entries);
        var eventAt = inputs.Any(input => input.Kind == EntryKind.Event) ? Stored.Time(now) : (long?)null;
        transaction.Execute(
            """
            UPDATE trials
            SET head_position = @Position, head_hash = @Hash, last_event_at = coalesce(@eventAt, last_event_at)
            WHERE id = @Id
            """,
            new
            {
                head.Position,
                head.Hash,
                eventAt,
                trial.Id,
            }
        );
        return head;
    }

    public void Announce(Trial trial) => Appended?.Invoke(trial);

    /// <summary>Holds off other appends to the trial until the transaction ends.</summary>
    public static JournalHead Lock(Sql transaction, Trial trial) =>
        HeadOf(
            transaction.Single<(long, string)>(
                "UPDATE trials SET name = name WHERE id = @Id RETURNING head_position, head_hash",
                trial
            )
        );

    public JournalHead Head(Trial trial) =>
        HeadOf(
            database.Read(sql =>
                sql.Single<(long, string)>("SELECT head_position, head_hash FROM trials WHERE id = @Id", trial)
            )
        );

    /// <summary>The next entries, as many as are quick to read and small to hold.</summary>
    public JournalBatch ReadBatch(Trial trial, long after) =>
        database.Read(sql => ReadWhere(sql, "position > @after", new { trial.Id, after }));

    /// <summary>The entries up to a position, read batch by batch.</summary>
    public IEnumerable<JournalEntry> Read(Trial trial, long through = long.MaxValue) =>
        Batches(after => ReadBatch(trial, after)).TakeWhile(entry => entry.Position <= through);

    /// <summary>The plans that the trial has run under, oldest first.</summary>
    public IReadOnlyList<RecordedPlan> Plans(Trial trial) => database.Read(sql => Plans(sql, trial));

    public static IReadOnlyList<RecordedPlan> Plans(Sql sql, Trial trial) =>
        [
            .. Settings(sql, trial, EntryKind.Plan)
                .Select(entry => new RecordedPlan(JournalInput.ReadPlan(entry), entry.Position, entry.RecordedAt)),
        ];

    /// <summary>Every entry of one kind other than events, oldest first.</summary>
    public static IEnumerable<JournalEntry> Settings(Sql sql, Trial trial, EntryKind kind) =>
        Batches(after =>
            ReadWhere(
                sql,
                "kind <> 1 AND kind = @kind AND position > @after",
                new
                {
                    trial.Id,
                    kind = (long)kind,
                    after,
                }
            )
        );

    private static IEnumerable<JournalEntry> Batches(Func<long, JournalBatch> readAfter)
    {
        var after = 0L;
        while (true)
        {
            var batch = readAfter(after);
            foreach (var entry in batch.Entries)
                yield return entry;
            if (batch.ReachesEnd)
                yield break;
            after = batch.Entries[^1].Position;
        }
    }

    private static JournalBatch ReadWhere(Sql sql, string condition, object arguments)
    {
        var query = $"""
            SELECT {Columns} FROM journal
            WHERE trial_id = @Id AND {condition} ORDER BY position LIMIT {BatchEntries}
            """;
        using var row = (DbDataReader)sql.Connection.ExecuteReader(query, arguments, sql.Transaction);
        var entries = new List<JournalEntry>();
        var bytes = 0L;
        while (entries.Count < BatchEntries && bytes < BatchBytes)
        {
            if (!row.Read())
                return new JournalBatch(entries, ReachesEnd: true);
            entries.Add(
                new JournalEntry(
                    row.GetInt64(1),
                    Stored.Time(row.GetInt64(2)),
                    (EntryKind)row.GetInt64(3),
                    row.GetString(4),
                    row.GetFieldValue<byte[]>(5),
                    row.GetString(6)
                )
            );
            bytes += entries[^1].Body.Length;
        }

        return new JournalBatch(entries, ReachesEnd: false);
    }

    private static JournalHead HeadOf((long Position, string Hash) row) => new(row.Position, row.Hash);
}
