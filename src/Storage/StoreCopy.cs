using Dapper;

namespace TrialMonitor.Storage;

/// <summary>
/// Copies a store as it stands at one moment, from either database to either, while the service goes on writing. The
/// copy has the source's format, so a backup from before an upgrade still opens in the release that wrote it.
/// </summary>
internal static class StoreCopy
{
    /// <summary>
    /// The action that ends each audit trail in a copy, by which a service knows that it runs on one.
    /// </summary>
    public const string CopiedAction = "copied";

    /// <param name="actor">Who is copying, for the copy's audit trails.</param>
    /// <exception cref="UnusableInputException">The target is not empty.</exception>
    public static void Copy(Database from, Database to, string actor) =>
        from.ReadSnapshot(source =>
        {
            var format = Schema.FormatOf(from, source);
            RequireEmpty(to);
            Schema.Migrate(to, format);
            to.Write("copy", target =>
            {
                to.Lock(target, TrialStore.RegistrationLock);
                RequireEmpty(to, target);
                CopyRows(source, format, to, target);
                foreach (var (id, name) in target.Query<(long, string)>("SELECT id, name FROM trials"))
                    AuditStore.Record(
                        target,
                        new Trial(id, name),
                        to.Time.GetUtcNow(),
                        actor,
                        CopiedAction,
                        $"from {from.Description}"
                    );
            });
        });

    /// <exception cref="UnusableInputException">It is not.</exception>
    public static void RequireEmpty(Database database) => database.ReadSnapshot(sql => RequireEmpty(database, sql));

    private static void RequireEmpty(Database database, Sql sql)
    {
        var tables = Schema.TablesOf(Schema.FormatOf(database, sql));
        if (tables.Any(table => sql.Query<long>($"SELECT 1 FROM {table} LIMIT 1").Count > 0))
            throw new UnusableInputException(
                $"{database.Description}: it already holds a store, which was left untouched. Name an empty place."
            );
    }

    private static void CopyRows(Sql source, long format, Database to, Sql target)
    {
        // Leases belong to processes, which a copy does not bring with it.
        foreach (var table in Schema.TablesOf(format).Except(["leases"]))
        {
            using var rows = source.Connection.ExecuteReader($"SELECT * FROM {table}", transaction: source.Transaction);
            to.Import(target, table, rows);
        }
    }
}
