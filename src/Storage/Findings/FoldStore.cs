namespace TrialMonitor.Storage;

/// <summary>How far each journal has been folded, and the one transaction that moves that on.</summary>
internal sealed class FoldStore(Database database)
{
    private const string SelectProgress = """
        SELECT id, name, head_position, last_event_at, position, next_cron, committed_at
        FROM trials JOIN folds ON trial_id = id
        """;

    /// <summary>
    /// Raised once this process has committed a fold's step. Other replicas' steps are found by polling.
    /// </summary>
    public event Action<Trial>? Committed;

    public TrialProgress Progress(Trial trial) => ReadProgress(SelectProgress + " WHERE id = @Id", trial).Single();

    public IReadOnlyList<TrialProgress> Progress() => ReadProgress(SelectProgress + " ORDER BY id", null);

    /// <returns>The pooled counts as of the fold's position; null until it has reached a plan.</returns>
    public Accrual? Accrual(Trial trial) =>
        database.Read(sql => sql.Query<string?>("SELECT accrual FROM folds WHERE trial_id = @Id", trial)) is [{ } json]
            ? JsonFormat.Read<Accrual>(json)
            : null;

    public FoldState State(Trial trial) => database.Read(sql => State(sql, trial));

    public FoldState State(Sql sql, Trial trial)
    {
        // A store of format 1 is read as it is, and has no such column.
        var watchState = Schema.FormatOf(database, sql) > 1 ? "watch_state" : "NULL";
        var row = sql.Single<(long Position, string? Accrual, string? WatchState)>(
            $"SELECT position, accrual, {watchState} FROM folds WHERE trial_id = @Id",
            trial
        );
        return new FoldState(
            row.Position,
            row.Accrual is null ? null : JsonFormat.Read<Accrual>(row.Accrual),
            row.WatchState is null ? null : JsonFormat.Read<WatchState>(row.WatchState)
        );
    }

    public IReadOnlyList<EventCounts> EventCounts()
    {
        var otherKinds = Enum.GetValues<EntryKind>().Where(kind => !kind.IsEvent()).Select(kind => (int)kind);
        var others = $"""
            SELECT count(*) FROM journal
            WHERE journal.trial_id = id AND kind <> 1 AND kind IN ({string.Join(", ", otherKinds)})
            """;
        var rows = database.Read(sql =>
            sql.Query<(long Id, long Journalled, long Waiting)>(
                $"""
                SELECT id, head_position - ({others}),
                    head_position - folds.position - ({others} AND journal.position > folds.position)
                FROM trials JOIN folds ON folds.trial_id = id
                """
            )
        );
        return rows.ConvertAll(row => new EventCounts(row.Id, row.Journalled, row.Waiting));
    }

    /// <summary>Whether the fold has yet to pass an entry whose time to fold is closed data.</summary>
    public bool HasUntimedWork(Trial trial) =>
        database.Read(sql =>
            sql.Single<long>(
                "SELECT untimed_through - position FROM trials JOIN folds ON trial_id = id WHERE id = @Id",
                trial
            )
        ) > 0;

    /// <summary>How many of these folded entries were duplicates.</summary>
    public long Duplicates(Trial trial, PositionRange range) =>
        database
            .Read(sql =>
                sql.Query<(long First, long Last)>(
                    """
                    SELECT first_position, last_position FROM duplicates
                    WHERE trial_id = @Id AND last_position >= @First AND first_position <= @Last
                    """,
                    new
                    {
                        trial.Id,
                        range.First,
                        range.Last,
                    }
                )
            )
            .Sum(run => Math.Min(run.Last, range.Last) - Math.Max(run.First, range.First) + 1);

    /// <summary>Records a step with its findings and their deliveries, or nothing.</summary>
    /// <returns>
    /// False if the lease has passed to another, the stored position is not where the step began, or the store has lost
    /// the entries that were folded.
    /// </returns>
    public bool Commit(Lease lease, FoldStep step, IOutbox? outbox)
    {
        var bodies = step.Findings.Select(found => JsonFormat.Write(found.Finding)).ToList();
        var committed = database.Write("fold", sql =>
        {
            var now = Stored.Time(database.Time.GetUtcNow());
            if (!LeaseStore.Fence(sql, lease) || JournalStore.HashAt(sql, step.Trial, step.To.Position) != step.To.Hash)
                return false;
            if (Advance(sql, step, now) is not { } findingsBefore)
                return false;

            FindingStore.Insert(sql, step.Trial, step.Findings, bodies, findingsBefore, now);
            sql.Execute(
                "INSERT INTO duplicates (trial_id, first_position, last_position) VALUES (@Id, @First, @Last)",
                step.Duplicates.Select(run => new
                {
                    step.Trial.Id,
                    run.First,
                    run.Last,
                })
            );
            foreach (var (finding, head) in step.Findings.Where(found => found.Finding is Alert or Notice))
                outbox?.Enqueue(sql, step.Trial, finding, head);
            return true;
        });
        if (committed)
            Committed?.Invoke(step.Trial);
        return committed;
    }

    /// <returns>
    /// How many findings the trial had before this step; null if its position was not the expected one.
    /// </returns>
    private static long? Advance(Sql transaction, FoldStep step, long now)
    {
        var totals = transaction.Query<long>(
            """
            UPDATE folds
            SET position = @To, findings = findings + @Count, accrual = @accrual, next_cron = @nextCron,
                watch_state = @watchState, committed_at = @now
            WHERE trial_id = @Id AND position = @From
            RETURNING findings
            """,
            new
            {
                step.Trial.Id,
                step.From,
                To = step.To.Position,
                step.Findings.Count,
                accrual = step.Accrual is null ? null : JsonFormat.Write(step.Accrual),
                watchState = step.WatchState is null ? null : JsonFormat.Write(step.WatchState),
                nextCron = Stored.Time(step.NextCron),
                now,
            }
        );
        return totals.Count == 0 ? null : totals[0] - step.Findings.Count;
    }

    private List<TrialProgress> ReadProgress(string query, Trial? trial)
    {
        var rows = database.Read(sql =>
            sql.Query<(long Id, string Name, long Head, long? EventAt, long Folded, long? Cron, long? FoldedAt)>(
                query,
                trial
            )
        );
        return rows.ConvertAll(row => new TrialProgress(
            new Trial(row.Id, row.Name),
            row.Head,
            Stored.Time(row.EventAt),
            row.Folded,
            Stored.Time(row.FoldedAt),
            Stored.Time(row.Cron)
        ));
    }
}
