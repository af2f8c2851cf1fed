using Npgsql;

namespace TrialMonitor.Storage;

/// <summary>
/// Writes rows with COPY, in statements of a few megabytes. However much there is, a writer that is getting on is then
/// never taken for one of the <see cref="SilentWriters"/>.
/// </summary>
internal sealed class PostgresCopy(Sql transaction, string table, string columns) : IDisposable
{
    private const int StatementBytes = 2 << 20;
    private const int RowOverhead = 128;

    private NpgsqlBinaryImporter? statement;
    private long written;

    /// <param name="bytes">About how large the row's text and blobs are.</param>
    /// <returns>What to write the row's values to.</returns>
    public NpgsqlBinaryImporter StartRow(long bytes)
    {
        if (written >= StatementBytes)
            Complete();
        var connection = (NpgsqlConnection)transaction.Connection;
        statement ??= connection.BeginBinaryImport($"COPY {table} ({columns}) FROM STDIN (FORMAT BINARY)");
        written += bytes + RowOverhead;
        statement.StartRow();
        return statement;
    }

    public void Complete()
    {
        statement?.Complete();
        statement?.Dispose();
        statement = null;
        written = 0;
    }

    public void Dispose() => statement?.Dispose();
}
