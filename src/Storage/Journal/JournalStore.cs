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

    public JournalWitness Witness { get; } = new(database);

    /// <returns>The new head. The inputs are the entries just before and at it.</returns>
    public JournalHead Append(Trial trial, params IReadOnlyList<JournalInput> inputs)
    {
        var head = database.Write("append", sql => Append(sql, trial, inputs));
        Witness.Remember(trial, head);
        Announce(trial);
        return head;
    }

    /// <summary>
    /// Appends within a larger transaction. Take several trials in order of id, and <see cref="Announce"/> each after
    /// the commit.
    /// </summary>
    public JournalHead Append(Sql transaction, Trial trial, params IReadOnlyList<JournalInput> inputs)
    {
        inputs = AsBatch(inputs);
        var head = Lock(transaction, trial);
        Witness.Check(transaction, trial, head);
        var now = database.Time.GetUtcNow();
        var entries = new JournalEntry[inputs.Count];
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i] = JournalEntry.After(head, inputs[i], now);
            head = entries[i].Head;
        }

        database.InsertEntries(transaction, trial.Id, entries);
        var eventAt = inputs.Any(input => input.Kind.IsEvent()) ? Stored.Time(now) : (long?)null;
        var untimed = inputs.Any(TakesClosedTime) ? head.Position : (long?)null;
        transaction.Execute(
            """
            UPDATE trials
            SET head_position = @Position, head_hash = @Hash, last_event_at = coalesce(@eventAt, last_event_at),
                untimed_through = coalesce(@untimed, untimed_through)
            WHERE id = @Id
            """,
            new
            {
                head.Position,
                head.Hash,
                eventAt,
                untimed,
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

    /// <returns>Null if the journal has no such entry.</returns>
    public static string? HashAt(Sql sql, Trial trial, long position) =>
        sql.Query<string>(
                "SELECT hash FROM journal WHERE trial_id = @Id AND position = @position",
                new { trial.Id, position }
            )
            .FirstOrDefault();

    /// <returns>When the entry was journalled; null if there is none such.</returns>
    public static DateTimeOffset? RecordedAt(Sql sql, Trial trial, long position) =>
        Stored.Time(
            sql.Query<long?>(
                    "SELECT recorded_at FROM journal WHERE trial_id = @Id AND position = @position",
                    new { trial.Id, position }
                )
                .FirstOrDefault()
        );

    /// <summary>Whether the journal holds a kind of entry that the first format of exports lacks.</summary>
    public bool HasNewKinds(Trial trial, long through) =>
        database.Read(sql =>
            sql.Query<long>(
                """
                SELECT position FROM journal
                WHERE trial_id = @Id AND kind <> 1 AND kind > @lastOldKind AND position <= @through LIMIT 1
                """,
                new
                {
                    trial.Id,
                    lastOldKind = (long)EntryKind.Limits,
                    through,
                }
            ).Count > 0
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

    /// <summary>Puts an entry ahead of events that would each recheck the alerts, so that they do it once.</summary>
    private static IReadOnlyList<JournalInput> AsBatch(IReadOnlyList<JournalInput> inputs)
    {
        if (!inputs.All(input => input.Kind.IsEvent()) || !EventBatch.IsNeeded(inputs.Select(input => input.Body)))
            return inputs;
        return [JournalInput.Of(new EventBatch(inputs.Count), "batch"), .. inputs];
    }

    /// <summary>
    /// Whether the time to fold the entry is closed data. Revising data takes longer once an alert stands, and an extra
    /// look takes time by happening at all.
    /// </summary>
    private static bool TakesClosedTime(JournalInput input) =>
        input.Kind.IsEvent() ? EventBatch.MayRevise(input.Body.Span) : input.Kind is EntryKind.Look or EntryKind.Void;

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
