using System.Data;
using System.Data.Common;

namespace TrialMonitor.Storage;

/// <summary>
/// Connections and transactions, and the little that differs between SQLite and PostgreSQL. All other SQL runs
/// unchanged on both. An outage or a full disk shows as a <see cref="DbException"/>, after which a write may or may not
/// have committed.
/// </summary>
internal abstract class Database(TimeProvider time) : IDisposable
{
    private long lastFailure = long.MinValue;

    public TimeProvider Time => time;

    /// <summary>Called just before and just after every commit. A fault simulation throws from here.</summary>
    public Action<CommitPoint>? AtCommit { get; set; }

    /// <summary>Names the store in messages. It holds no password.</summary>
    public abstract string Description { get; }

    public bool WriteFailedWithin(TimeSpan period) =>
        Stored.Time(time.GetUtcNow() - period) <= Volatile.Read(ref lastFailure);

    public T Read<T>(Func<Sql, T> query) => Use(connection => query(new Sql(connection)));

    /// <summary>Reads the store as it stands at one moment, without holding up writers.</summary>
    public void ReadSnapshot(Action<Sql> query) =>
        Use(connection =>
        {
            using var transaction = BeginSnapshot(connection);
            query(new Sql(connection, transaction));
            return true;
        });

    /// <summary>Runs one transaction, which is on disk when this returns. Do not start another inside it.</summary>
    /// <param name="name">Tells <see cref="AtCommit"/> which transaction this is.</param>
    public virtual T Write<T>(string name, Func<Sql, T> change)
    {
        try
        {
            var result = Use(connection =>
            {
                using var transaction = BeginWrite(connection);
                var changed = change(new Sql(connection, transaction));
                AtCommit?.Invoke(new CommitPoint(name, Committed: false));
                transaction.Commit();
                return changed;
            });
            AtCommit?.Invoke(new CommitPoint(name, Committed: true));
            return result;
        }
        catch (DbException)
        {
            Volatile.Write(ref lastFailure, Stored.Time(time.GetUtcNow()));
            throw;
        }
    }

    public void Write(string name, Action<Sql> change) => Write(name, sql =>
        {
            change(sql);
            return true;
        });

    /// <summary>
    /// Until the transaction ends, keeps out every other one that asks for the same name. For when there is no row to
    /// lock.
    /// </summary>
    public abstract void Lock(Sql transaction, string name);

    public abstract bool HasTable(Sql sql, string table);

    /// <summary>Fills in a migration's <c>{blob}</c>, <c>{identity}</c> and <c>{clustered}</c>.</summary>
    public abstract string Translate(string migration);

    /// <summary>Inserts journal rows by the fastest way that the database has.</summary>
    public abstract void InsertEntries(Sql transaction, long trial, IReadOnlyList<JournalEntry> entries);

    /// <summary>Fills an empty table with rows that bring their own keys.</summary>
    public abstract void Import(Sql transaction, string table, IDataReader rows);

    public abstract void Dispose();

    protected abstract T Use<T>(Func<DbConnection, T> work);

    protected abstract DbTransaction BeginWrite(DbConnection connection);

    protected abstract DbTransaction BeginSnapshot(DbConnection connection);

    protected static string[] ColumnsOf(IDataReader rows) =>
        [.. Enumerable.Range(0, rows.FieldCount).Select(i => $"\"{rows.GetName(i)}\"")];
}
