namespace TrialMonitor.Storage;

/// <summary>A data folder or a PostgreSQL database.</summary>
internal sealed class StoreLocation
{
    private StoreLocation() { }

    public string? Folder { get; private init; }

    /// <summary>A connection string, which may hold a password.</summary>
    public string? Postgres { get; private init; }

    public static StoreLocation InFolder(string folder) => new() { Folder = folder };

    public static StoreLocation InPostgres(string connectionString) => new() { Postgres = connectionString };
}
