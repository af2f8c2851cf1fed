namespace TrialMonitor.Storage;

/// <summary>
/// Leases with fencing. Clocks decide only when a lease may be taken over. The epoch decides who may write,
/// so a wrong clock or a paused process can delay work but never corrupt it.
/// </summary>
internal sealed class LeaseStore(Database database)
{
    private long Now => Stored.Time(database.Time.GetUtcNow());

    /// <returns>
    /// Null while another owner's lease runs. An owner that asks again keeps its epoch and gains time.
    /// </returns>
    public Lease? TryAcquire(string name, string owner, TimeSpan duration) =>
        database.Write("lease", sql => TryAcquire(sql, name, owner, duration));

    public Lease? TryAcquire(Sql transaction, string name, string owner, TimeSpan duration)
    {
        var epochs = transaction.Query<long>(
            """
            INSERT INTO leases (name, owner, epoch, expires_at) VALUES (@name, @owner, 1, @until)
            ON CONFLICT (name) DO UPDATE
            SET epoch = leases.epoch + CASE WHEN leases.owner = @owner THEN 0 ELSE 1 END,
                owner = @owner, expires_at = @until
            WHERE leases.owner = @owner OR leases.expires_at <= @Now
            RETURNING epoch
            """,
            new
            {
                name,
                owner,
                Now,
                until = Now + (long)duration.TotalMilliseconds,
            }
        );
        return epochs.Count == 0 ? null : new Lease(name, epochs[0]);
    }

    /// <returns>The leases that the owner still holds, now extended.</returns>
    public IReadOnlyList<Lease> Renew(string owner, TimeSpan duration)
    {
        var rows = database.Write("renew", sql =>
            sql.Query<(string Name, long Epoch)>(
                "UPDATE leases SET expires_at = @until WHERE owner = @owner RETURNING name, epoch",
                new { owner, until = Now + (long)duration.TotalMilliseconds }
            )
        );
        return rows.ConvertAll(row => new Lease(row.Name, row.Epoch));
    }

    /// <summary>The names of the leases that have not run out.</summary>
    public IReadOnlyList<string> Running() =>
        database.Read(sql => sql.Query<string>("SELECT name FROM leases WHERE expires_at > @Now", new { Now }));

    /// <summary>The name of the lease to fold a trial.</summary>
    public static string NameFor(Trial trial) => FormattableString.Invariant($"fold/{trial.Id}");

    /// <summary>
    /// Whether any replica has held the trial in this very store, under format 1's name or the present one.
    /// </summary>
    public static bool WasEverHeld(Sql sql, Trial trial) =>
        sql.Single<long>(
            "SELECT count(*) FROM leases WHERE name IN (@name, @formerName)",
            new { name = NameFor(trial), formerName = FormattableString.Invariant($"trial/{trial.Id}") }
        ) > 0;

    /// <summary>Lets another owner take the lease at once.</summary>
    public void Release(Lease lease) => ReleaseWhere("name = @Name AND epoch = @Epoch", lease);

    public void ReleaseAll(string owner) => ReleaseWhere("owner = @owner", new { owner });

    public void ExpireAll() => ReleaseWhere("owner <> ''", null);

    /// <summary>Removes spent leases that fenced nothing, so that their epochs need not be remembered.</summary>
    public void Prune(string prefix) =>
        database.Write("release", sql =>
            sql.Execute(
                "DELETE FROM leases WHERE name LIKE @pattern AND expires_at <= @Now",
                new { pattern = prefix + "%", Now }
            )
        );

    /// <summary>
    /// Whether the lease is still its holder's. If so, nobody can take it before the transaction ends.
    /// </summary>
    public static bool Fence(Sql transaction, Lease lease) =>
        transaction.Execute(
            "UPDATE leases SET epoch = epoch WHERE name = @Name AND epoch = @Epoch AND owner <> ''",
            lease
        ) == 1;

    private void ReleaseWhere(string condition, object? arguments) =>
        database.Write("release", sql =>
            sql.Execute($"UPDATE leases SET owner = '', expires_at = 0 WHERE {condition}", arguments)
        );
}
