using System.Data.Common;
using Dapper;

namespace TrialMonitor.Storage;

/// <summary>
/// An open connection, in a transaction if it came from <see cref="Database.Write{T}"/>. Rows map to tuples by
/// position.
/// </summary>
internal sealed record Sql(DbConnection Connection, DbTransaction? Transaction = null)
{
    /// <returns>The number of rows changed.</returns>
    public int Execute(string statement, object? arguments = null) =>
        Connection.Execute(statement, arguments, Transaction);

    public List<T> Query<T>(string statement, object? arguments = null) =>
        Connection.Query<T>(statement, arguments, Transaction).AsList();

    /// <summary>Reads rows as they are asked for. Finish with them before the next statement.</summary>
    public IEnumerable<T> Stream<T>(string statement, object? arguments = null) =>
        Connection.Query<T>(statement, arguments, Transaction, buffered: false);

    public T Single<T>(string statement, object? arguments = null) => Query<T>(statement, arguments).Single();
}
