using Microsoft.Data.Sqlite;

namespace TrialMonitor.Storage;

/// <summary>Everything that the monitor keeps. It is unblinded. All of it is safe to use from any thread.</summary>
internal sealed class Store : IDisposable
{
    private const int SqliteCorrupt = 11;
    private const int SqliteCannotOpen = 14;
    private const int SqliteNotADatabase = 26;
    private IDisposable? folderHold;

    private Store(Database database)
    {
        Database = database;
        Trials = new TrialStore(database);
        Journal = new JournalStore(database);
        Offsets = new OffsetStore(database, Journal);
        Leases = new LeaseStore(database);
        Folds = new FoldStore(database);
        Findings = new FindingStore(database);
        Tokens = new TokenStore(database);
        Audit = new AuditStore(database);
    }

    public Database Database { get; }
    public TrialStore Trials { get; }
    public JournalStore Journal { get; }
    public OffsetStore Offsets { get; }
    public LeaseStore Leases { get; }
    public FoldStore Folds { get; }
    public FindingStore Findings { get; }
    public TokenStore Tokens { get; }
    public AuditStore Audit { get; }

    /// <summary>Opens a store, and brings it up to this release's format.</summary>
    /// <exception cref="UnusableInputException">
    /// It is absent, is no store, has a newer format, or is held by another service.
    /// </exception>
    public static Store Open(StoreLocation location, StoreUse use, TimeProvider time)
    {
        var folder = location.Folder;
        if (folder is not null && use != StoreUse.Existing)
            DataFolder.Create(folder);
        else if (folder is not null && !File.Exists(DataFolder.DatabaseIn(folder)))
            throw NoStore(folder);

        var store = new Store(
            folder is null
                ? new PostgresDatabase(location.Postgres!, time)
                : new SqliteDatabase(DataFolder.DatabaseIn(folder), time)
        );
        try
        {
            store.Prepare(use, folder);
            return store;
        }
        catch (Exception error)
        {
            store.Dispose();
            if (error is SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteCannotOpen or SqliteNotADatabase })
                throw new UnusableInputException(
                    $"{store.Database.Description}: it cannot be opened as a store. {error.Message}",
                    error
                );
            throw;
        }
    }

    public void Dispose()
    {
        Database.Dispose();
        folderHold?.Dispose();
    }

    private void Prepare(StoreUse use, string? folder)
    {
        var format = Database.Read(sql => Schema.FormatOf(Database, sql));
        if (format == 0 && use == StoreUse.Existing)
            throw NoStore(Database.Description);
        if (use == StoreUse.Service && folder is not null)
            folderHold = DataFolder.Hold(folder);
        if (use != StoreUse.Existing)
            (Database as SqliteDatabase)?.UseWriteAheadLog();
        if (format < Schema.Format)
            Schema.Migrate(Database);

        // Whoever held a lease on this folder is gone, so a restart need not wait for it to run out.
        if (folderHold is not null)
            Leases.ExpireAll();
    }

    private static UnusableInputException NoStore(string place) =>
        new($"{place}: there is no store here, or it cannot be read. 'run' and 'token create' make one.");
}
