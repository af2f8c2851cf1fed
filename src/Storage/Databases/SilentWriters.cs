using System.Data.Common;
using Dapper;
using Npgsql;

namespace TrialMonitor.Storage;

/// <summary>
/// Takes the locks from a replica that freezes, or loses its network, in the middle of a write to PostgreSQL.
/// Between statements the server does that itself. Within one it cannot: no timeout interrupts a session that is
/// reading from its client, as in a COPY. So each replica ends such sessions of the others.
/// </summary>
internal sealed class SilentWriters : IDisposable
{
    /// <summary>
    /// Opens every write. The shared lock keeps nobody out; it marks the session as a writer of ours.
    /// </summary>
    public const string BeginWrite = $"""
        SELECT set_config('idle_in_transaction_session_timeout', '{Limit}', true),
            pg_advisory_xact_lock_shared({Mark}, 0)
        """;

    private const string Limit = "15s";

    /// <summary>"TrMo" in ASCII.</summary>
    private const string Mark = "1416777071";

    private const string EndSilentSessions = $"""
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = session_user
            AND wait_event IN ('ClientRead', 'ClientWrite') AND state_change < now() - interval '{Limit}'
            AND pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND classid = {Mark} AND objid = 0)
        """;

    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(1);

    private readonly NpgsqlDataSource source;
    private readonly Lazy<Task> watching;
    private readonly PeriodicTimer timer = new(CheckEvery);

    /// <summary>
    /// It has a connection of its own, since writers that wait for a lock may have taken all the others.
    /// </summary>
    public SilentWriters(NpgsqlConnectionStringBuilder settings)
    {
        source = NpgsqlDataSource.Create(
            new NpgsqlConnectionStringBuilder(settings.ConnectionString) { MinPoolSize = 0 }
        );
        watching = new Lazy<Task>(WatchAsync);
    }

    /// <summary>Starts watching, unless it has. A process that only reads has no need to.</summary>
    public void Watch() => _ = watching.Value;

    public void Dispose()
    {
        timer.Dispose();
        source.Dispose();
    }

    private async Task WatchAsync()
    {
        while (await timer.WaitForNextTickAsync())
        {
            try
            {
                await using var connection = await source.OpenConnectionAsync();
                await connection.ExecuteAsync(EndSilentSessions);
            }
            catch (Exception error)
                when (error is DbException or System.Net.Sockets.SocketException or ObjectDisposedException)
            {
                // Whoever is writing meets the same outage, and reports it.
            }
        }
    }
}
