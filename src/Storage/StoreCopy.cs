using Dapper;

namespace TrialMonitor.Storage;

/// <summary>
/// Copies a store as it stands at one moment, from either database to either, while the service goes on writing.
/// </summary>
internal static class StoreCopy
{
    /// <exception cref="UnusableInputException">The target is not empty.</exception>
    public static void Copy(Database from, Database to) => from.ReadSnapshot(source => to.Write("copy", target =>
            {
                to.Lock(target, TrialStore.RegistrationLock);
                RequireEmpty(to, target);

                // Leases belong to processes, which a copy does not bring with it.
                foreach (var table in Schema.Tables.Except(["leases"]))
                {
                    using var rows = source.Connection.ExecuteReader(
                        $"SELECT * FROM {table}",
                        transaction: source.Transaction
                    );
                    to.Import(target, table, rows);
                }
            }));

    /// <exception cref="UnusableInputException">It is not.</exception>
    public static void RequireEmpty(Database database) => database.ReadSnapshot(sql => RequireEmpty(database, sql));

    private static void RequireEmpty(Database database, Sql sql)
    {
        if (Schema.Tables.Any(table => sql.Query<long>($"SELECT 1 FROM {table} LIMIT 1").Count > 0))
            throw new UnusableInputException(
                $"{database.Description}: it already holds a store, which was left untouched. Name an empty place."
            );
    }
}
