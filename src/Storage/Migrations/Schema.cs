using System.Globalization;
using System.Text.RegularExpressions;

namespace TrialMonitor.Storage;

/// <summary>
/// The store's format. Each numbered folder beside this file is one migration, whose files run in order of their names.
/// A released migration never changes. Columns are BIGINT, TEXT or {blob}, so that rows copy between the databases as
/// they are.
/// </summary>
internal static partial class Schema
{
    private static readonly (int Format, string Sql)[] Scripts =
    [
        .. typeof(Schema)
            .Assembly.GetManifestResourceNames()
            .Order(StringComparer.Ordinal)
            .Select(name => (int.Parse(name[..4], CultureInfo.InvariantCulture), Load(name))),
    ];

    public static int Format => Scripts[^1].Format;

    /// <summary>Every table that holds data, each after those that it refers to.</summary>
    public static IEnumerable<string> Tables => TablesOf(Format);

    /// <summary>The <see cref="Tables"/> that a store of this format has.</summary>
    public static IEnumerable<string> TablesOf(long format) =>
        Scripts
            .Where(script => script.Format <= format)
            .SelectMany(script => CreateTable().Matches(script.Sql))
            .Select(match => match.Groups[1].Value);

    /// <returns>The store's format, or 0 if the database is empty.</returns>
    /// <exception cref="UnusableInputException">A later release wrote it.</exception>
    public static long FormatOf(Database database, Sql sql)
    {
        var format = database.HasTable(sql, "store_format")
            ? sql.Single<long>("SELECT coalesce(max(version), 0) FROM store_format")
            : 0;
        return format <= Format
            ? format
            : throw new UnusableInputException(
                $"{database.Description}: the store has format {format}, which is newer than this release's "
                    + $"format {Format}. It was left untouched. Use a newer release."
            );
    }

    /// <summary>Applies every missing migration up to a format, or none.</summary>
    public static void Migrate(Database database, long target) => database.Write("migrate", sql =>
        {
            database.Lock(sql, "migrate");
            var format = FormatOf(database, sql);
            if (format >= target)
                return;
            sql.Execute("CREATE TABLE IF NOT EXISTS store_format (version BIGINT NOT NULL)");
            foreach (var script in Scripts.Where(script => script.Format > format && script.Format <= target))
                sql.Execute(database.Translate(script.Sql));
            sql.Execute(
                "DELETE FROM store_format; INSERT INTO store_format (version) VALUES (@target)",
                new { target }
            );
        });

    private static string Load(string resource)
    {
        using var reader = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"CREATE TABLE (\w+)")]
    private static partial Regex CreateTable();
}
