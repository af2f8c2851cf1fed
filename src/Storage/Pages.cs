namespace TrialMonitor.Storage;

internal static class Pages
{
    /// <summary>Every item, with one page in memory at a time.</summary>
    public static IEnumerable<T> All<T>(Func<long?, Page<T>> pageAfter)
    {
        long? after = null;
        do
        {
            var page = pageAfter(after);
            foreach (var item in page.Items)
                yield return item;
            after = page.Next;
        } while (after is not null);
    }

    /// <summary>Ends a query for one page. It takes the arguments <c>@after</c> and <c>@rows</c>.</summary>
    public static string Clause(string key, bool newestFirst) =>
        newestFirst
            ? $" AND {key} < @after ORDER BY {key} DESC LIMIT @rows"
            : $" AND {key} > @after ORDER BY {key} LIMIT @rows";

    /// <summary>The value of <c>@after</c> for the first page.</summary>
    public static long Start(bool newestFirst) => newestFirst ? long.MaxValue : 0;
}
