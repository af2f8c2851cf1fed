namespace TrialMonitor.Tables;

/// <summary>Puts a file's own text into messages, short and without control characters.</summary>
internal static class Phrases
{
    private const int LongestQuote = 60;

    public static string Plain(string text)
    {
        var shown = string.Concat(text.Take(LongestQuote).Select(c => IsUnprintable(c) ? '\uFFFD' : c));
        return text.Length > LongestQuote ? shown + "…" : shown;
    }

    public static string Quote(string text) => $"'{Plain(text)}'";

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string List(IEnumerable<string> phrases, int most = 6)
    {
        var all = phrases.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string Nearest(string name, IEnumerable<string> candidates)
    {
        var nearest = Labels.Nearest(name, candidates.Where(candidate => candidate != "").Distinct(), 3);
        if (nearest.Count == 0)
            return "it is blank throughout";
        return $"the nearest {(nearest.Count == 1 ? "is" : "are")} {List(nearest.Select(Quote))}";
    }

    private static bool IsUnprintable(char c) => char.IsControl(c) || c is '\u2028' or '\u2029';
}
