namespace TrialMonitor.Storage;

/// <summary>
/// The recorded looks, alerts, rejections and notices; the type argument picks which. These are closed data,
/// and whoever shows them to a person must audit the read.
/// </summary>
internal sealed class FindingStore(Database database)
{
    /// <summary>A page ends early once it holds this much text, since one look can take megabytes.</summary>
    private const int PageCharacters = 8 << 20;

    private const string Select = """
        SELECT sequence, position, hash, recorded_at AS RecordedAt, body FROM findings
        WHERE trial_id = @Id AND kind = @kind
        """;

    /// <param name="after">The <see cref="Page{T}.Next"/> of the page before.</param>
    public Page<Recorded<T>> Page<T>(Trial trial, long? after = null, int limit = 100, bool newestFirst = false)
        where T : Finding =>
        database.Read(sql =>
        {
            var rows = sql.Stream<Row>(
                Select + Pages.Clause("sequence", newestFirst),
                new
                {
                    trial.Id,
                    kind = KindOf<T>(),
                    after = after ?? Pages.Start(newestFirst),
                    rows = limit + 1,
                }
            );
            var items = new List<Recorded<T>>();
            var characters = 0L;
            foreach (var row in rows)
            {
                if (items.Count == limit || characters >= PageCharacters)
                    return new Page<Recorded<T>>(items, items[^1].Sequence);
                items.Add(row.As<T>());
                characters += row.Body.Length;
            }

            return new Page<Recorded<T>>(items, null);
        });

    /// <summary>Oldest first, read page by page.</summary>
    public IEnumerable<Recorded<T>> All<T>(Trial trial)
        where T : Finding => Pages.All(after => Page<T>(trial, after));

    public long Count<T>(Trial trial)
        where T : Finding =>
        database.Read(sql =>
            sql.Single<long>(
                "SELECT count(*) FROM findings WHERE trial_id = @Id AND kind = @kind",
                new { trial.Id, kind = KindOf<T>() }
            )
        );

    /// <param name="endpoint">As the look spells it.</param>
    public Recorded<Look>? Look(Trial trial, string endpoint, int number) =>
        Where<Look>(trial, "name = @name AND number = @first", endpoint, number).FirstOrDefault();

    public Recorded<Alert>? Alert(Trial trial, string id) => Where<Alert>(trial, "name = @name", id).FirstOrDefault();

    /// <summary>The looks that one journal entry caused.</summary>
    public IReadOnlyList<Recorded<Look>> LooksAt(Trial trial, long position) =>
        Where<Look>(trial, "position = @first", first: position);

    /// <summary>The endpoint and number of every look, without its results.</summary>
    public IReadOnlyList<(string Endpoint, int Number)> LookNumbers(Trial trial) =>
        database.Read(sql =>
            sql.Query<(string, int)>(
                "SELECT name, number FROM findings WHERE trial_id = @Id AND kind = @kind",
                new { trial.Id, kind = KindOf<Look>() }
            )
        );

    /// <summary>Which of these journal entries were rejected.</summary>
    public IReadOnlyList<long> RejectedAmong(Trial trial, PositionRange range) =>
        database.Read(sql =>
            sql.Query<long>(
                """
                SELECT number FROM findings
                WHERE trial_id = @Id AND kind = @kind AND name = '' AND number BETWEEN @First AND @Last ORDER BY number
                """,
                new
                {
                    trial.Id,
                    kind = KindOf<Rejection>(),
                    range.First,
                    range.Last,
                }
            )
        );

    public Recorded<Rejection>? Rejection(Trial trial, long position) =>
        Where<Rejection>(trial, "name = '' AND number = @first", first: position).FirstOrDefault();

    public static void Insert(
        Sql transaction,
        Trial trial,
        IReadOnlyList<Found> findings,
        IReadOnlyList<string> bodies,
        long after,
        long now
    ) =>
        transaction.Execute(
            """
            INSERT INTO findings (trial_id, kind, sequence, name, number, position, hash, recorded_at, body)
            VALUES (@Id, @Kind, @sequence, @Name, @Number, @Position, @Hash, @now, @body)
            """,
            findings.Select(
                (found, i) =>
                    new
                    {
                        trial.Id,
                        found.Finding.Kind,
                        sequence = after + i + 1,
                        KeyOf(found.Finding).Name,
                        KeyOf(found.Finding).Number,
                        found.Head.Position,
                        found.Head.Hash,
                        now,
                        body = bodies[i],
                    }
            )
        );

    private List<Recorded<T>> Where<T>(Trial trial, string condition, string name = "", long first = 0)
        where T : Finding
    {
        var arguments = new
        {
            trial.Id,
            kind = KindOf<T>(),
            name = Stored.Text(name),
            first,
        };
        var rows = database.Read(sql => sql.Query<Row>($"{Select} AND {condition}", arguments));
        return [.. rows.OrderBy(row => row.Sequence).Select(row => row.As<T>())];
    }

    private static (string Name, long Number) KeyOf(Finding finding) =>
        finding switch
        {
            Look look => (Stored.Text(look.Endpoint), look.Number),
            Alert alert => (alert.Id, alert.Look),
            Notice notice => (notice.Id, notice.Look),
            Rejection rejection => ("", rejection.Line),
            _ => throw new ArgumentException($"A {finding.Kind} is not stored.", nameof(finding)),
        };

    private static string KindOf<T>()
        where T : Finding =>
        typeof(T).Name switch
        {
            nameof(Monitoring.Look) => "look",
            nameof(Monitoring.Alert) => "alert",
            nameof(Notice) => "notice",
            nameof(Monitoring.Rejection) => "rejected",
            var other => throw new ArgumentException($"A {other} is not stored."),
        };

    private sealed record Row(long Sequence, long Position, string Hash, long RecordedAt, string Body)
    {
        public Recorded<T> As<T>()
            where T : Finding => new(Sequence, new JournalHead(Position, Hash), Stored.Time(RecordedAt), Body);
    }
}
