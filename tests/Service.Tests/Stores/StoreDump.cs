using Microsoft.Data.Sqlite;
using TrialMonitor.Storage;

namespace TrialMonitor.Tests;

/// <summary>The SQL dumps of stores that releases wrote.</summary>
internal static class StoreDump
{
    public static string PathOf(string name) => Repository.File($"tests/Service.Tests/Fixtures/{name}");

    public static void Load(string name, string folder)
    {
        Directory.CreateDirectory(folder);
        using var connection = new SqliteConnection($"Data Source={DataFolder.DatabaseIn(folder)};Pooling=false");
        connection.Open();
        new Sql(connection).Execute(File.ReadAllText(PathOf(name)));
    }
}
