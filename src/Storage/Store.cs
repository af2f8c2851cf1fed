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

    /// <summary>
    /// Opens a store. One of an older format keeps that format, unless it is opened for a service.
    /// </summary>
    /// <exception cref="UnusableInputException">
    /// It is absent, is no store, has a newer format, or is held by another service.
    /// </exception>
    public static Store Open(StoreLocation location, StoreUse use, TimeProvider time)
    {
        var store = new Store(Connect(location, use, time));

        try
        {
            store.Prepare(use, location.Folder);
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

    private static Database Connect(StoreLocation location, StoreUse use, TimeProvider time)
    {
        if (location.Folder is not { } folder)
            return new PostgresDatabase(location.Postgres!, time);

        var file = DataFolder.DatabaseIn(folder);
        if (!MustExist(use))
            DataFolder.Create(folder);
        else if (!File.Exists(file))
            throw NoStore(folder);
        return new SqliteDatabase(file, time) { IsReadOnly = use == StoreUse.Read && DataFolder.IsReadOnly(folder) };
    }

    private static bool MustExist(StoreUse use) => use is StoreUse.Read or StoreUse.Existing;

    private void Prepare(StoreUse use, string? folder)
    {
        var format = Database.Read(sql => Schema.FormatOf(Database, sql));
        if (format == 0 && MustExist(use))
            throw NoStore(Database.Description);
        if (use == StoreUse.Service && folder is not null)
            folderHold = DataFolder.Hold(folder);
        if (!MustExist(use))
            (Database as SqliteDatabase)?.UseWriteAheadLog();

        // A migration stops any older release that runs on the store, so only a service that takes over may make one.
        var mayMigrate = use == StoreUse.Service || (use == StoreUse.CreateIfAbsent && format == 0);
        if (format < Schema.Format && mayMigrate)
            Schema.Migrate(Database, Schema.Format);

        // Whoever held a lease on this folder is gone, so a restart need not wait for it to run out.
        if (folderHold is not null)
            Leases.ExpireAll();
    }

    private static UnusableInputException NoStore(string place) =>
        new($"{place}: there is no store here, or it cannot be read. 'run' and 'token create' make one.");
}
