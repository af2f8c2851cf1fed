using TrialMonitor.Reports;

namespace TrialMonitor.Web;

/// <summary>Keeps long lists to a length that is quick to load and to read.</summary>
internal static class Pager
{
    public const int Size = 25;

    /// <summary>One page of a list in memory, chosen by <c>?page=</c>.</summary>
    public static Html Of<T>(IReadOnlyList<T> items, int? page, Func<IEnumerable<T>, Html> render)
    {
        var pages = Math.Max(1, (items.Count + Size - 1) / Size);
        var shown = Math.Clamp(page ?? 1, 1, pages);
        return $"""
            {render(items.Skip((shown - 1) * Size).Take(Size))}{Html.If(pages > 1, $"""
                <p class="pager">{Html.If(shown > 1, $"""<a href="?page={shown - 1}">Previous</a>""")}<span>Page {shown} of {pages}</span>
                {Html.If(shown < pages, $"""<a href="?page={shown + 1}">Next</a>""")}</p>
                """)}
            """;
    }

    /// <summary>The links under a list that the store pages, newest first, by <c>?after=</c>.</summary>
    public static Html Links(long? after, long? next) =>
        Html.If(
            after is not null || next is not null,
            $"""
            <p class="pager">{Html.If(after is not null, $"""<a href="?">Newest</a>""")}
            {Html.If(next is not null, $"""<a href="?after={next ?? 0}">Older</a>""")}</p>
            """
        );
}
