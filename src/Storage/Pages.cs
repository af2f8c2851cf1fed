namespace TrialMonitor.Storage;

internal static class Pages
{
    /// <summary>Every item, with one page in memory at a time.</summary>
    public static IEnumerable<T> All<T>(Func<long?, Page<T>> pageAfter)
    {
        long? after = null;
        do
        {
            (var items, after) = pageAfter(after);
            foreach (var item in items)
                yield return item;
        } while (after is not null);
    }
}
