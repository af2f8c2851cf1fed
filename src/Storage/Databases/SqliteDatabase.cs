using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace TrialMonitor.Storage;

/// <summary>
/// One file in a data folder. Its write-ahead log lets commands read and write while the service runs.
/// </summary>
internal sealed class SqliteDatabase(string file, TimeProvider time) : Database(time)
{
    private readonly ConcurrentStack<SqliteConnection> idle = new();

    // SQLite's own wait for its single writer is a sleep and a retry, so this process's writers queue here.
    private readonly Lock writer = new();
    private volatile bool disposed;

    public override string Description => file;

    public bool IsReadOnly { get; init; }

    /// <summary>The file keeps these settings, so they are made only once its format is known to be ours.</summary>
    public void UseWriteAheadLog() => Read(sql => sql.Execute("PRAGMA page_size = 16384; PRAGMA journal_mode = WAL"));

    public override T Write<T>(string name, Func<Sql, T> change)
    {
        lock (writer)
            return base.Write(name, change);
    }

    /// <summary>A write transaction already excludes all others.</summary>
    public override void Lock(Sql transaction, string name) { }

    public override bool HasTable(Sql sql, string table) =>
        sql.Single<long>("SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name = @table", new { table })
        > 0;

    public override string Translate(string migration) =>
        migration
            .Replace("{blob}", "BLOB")
            .Replace("{identity}", "INTEGER PRIMARY KEY AUTOINCREMENT")
            .Replace("{clustered}", "WITHOUT ROWID");

    public override void InsertEntries(Sql transaction, long trial, IReadOnlyList<JournalEntry> entries)
    {
        var database = ((SqliteConnection)transaction.Connection).Handle;
        Check(
            sqlite3_prepare_v2(
                database,
                $"INSERT INTO journal ({JournalStore.Columns}) VALUES (?, ?, ?, ?, ?, ?, ?)",
                out var insert
            )
        );
        using (insert)
        {
            Check(sqlite3_bind_int64(insert, 1, trial));
            foreach (var entry in entries)
            {
                Check(sqlite3_bind_int64(insert, 2, entry.Position));
                Check(sqlite3_bind_int64(insert, 3, Stored.Time(entry.RecordedAt)));
                Check(sqlite3_bind_int64(insert, 4, (long)entry.Kind));
                Check(sqlite3_bind_text(insert, 5, entry.Source));
                Check(
                    entry.Body.IsEmpty
                        ? sqlite3_bind_zeroblob(insert, 6, 0)
                        : sqlite3_bind_blob(insert, 6, entry.Body.Span)
                );
                Check(sqlite3_bind_text(insert, 7, entry.Hash));
                Check(sqlite3_step(insert));
                Check(sqlite3_reset(insert));
            }
        }

        void Check(int code) => SqliteException.ThrowExceptionForRC(code, database);
    }

    public override void Import(Sql transaction, string table, IDataReader rows)
    {
        var columns = ColumnsOf(rows);
        using var insert = ((SqliteConnection)transaction.Connection).CreateCommand();
        var values = columns.Select((_, i) => insert.Parameters.AddWithValue($"@v{i}", DBNull.Value)).ToList();
        var names = values.Select(value => value.ParameterName);
        insert.CommandText = $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", names)})";
        while (rows.Read())
        {
            foreach (var (i, value) in values.Index())
                value.Value = rows.GetValue(i);
            insert.ExecuteNonQuery();
        }
    }

    public override void Dispose()
    {
        disposed = true;
        while (idle.TryPop(out var connection))
            connection.Dispose();
    }

    protected override T Use<T>(Func<DbConnection, T> work)
    {
        var connection = idle.TryPop(out var open) ? open : Connect();
        try
        {
            return work(connection);
        }
        finally
        {
            // Connections are kept after an error too: on a full disk a new one might not open, and reads should go on.
            if (disposed || sqlite3_get_autocommit(connection.Handle) == 0)
                connection.Dispose();
            else
                idle.Push(connection);
        }
    }

    protected override DbTransaction BeginWrite(DbConnection connection) =>
        ((SqliteConnection)connection).BeginTransaction(deferred: false);

    protected override DbTransaction BeginSnapshot(DbConnection connection) =>
        ((SqliteConnection)connection).BeginTransaction(deferred: true);

    /// <summary>
    /// Even to read, SQLite creates the files of a write-ahead log, unless it is told that the database is immutable.
    /// Where a log exists, the database may be in use, and the log must be read too.
    /// </summary>
    private string ReadOnlySource()
    {
        if (File.Exists(file + "-wal"))
            return file;
        var path = file.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        return $"file:{path}?immutable=1";
    }

    private SqliteConnection Connect()
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = IsReadOnly ? ReadOnlySource() : file,
            Mode = IsReadOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWrite,
            Pooling = false,
            ForeignKeys = true,
        };
        var connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            connection.Open();
            connection.Execute("PRAGMA busy_timeout = 5000; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
