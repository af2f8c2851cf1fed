using System.Globalization;

namespace TrialMonitor.Reports;

/// <summary>Counts and times as a page writes them, whatever the machine's culture.</summary>
internal static class Prose
{
    private const double SmallestP = 1e-4;
    private const char NoBreakSpace = '\u00a0';

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <param name="many">The plural, if it is not <paramref name="one"/> with an s.</param>
    public static string Count(long count, string one, string? many = null) =>
        $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Time(DateTimeOffset? time) => time is { } known ? Times.Show(known) : "none";

    public static string Date(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>A p-value or a level, or nothing if there is none.</summary>
    public static string? P(double? p) => p is { } known ? Figures.P(known) : null;

    /// <summary>A p-value as a journal prints it, with no power of ten.</summary>
    public static string RoundedP(double p) => p < SmallestP ? "below 0.0001" : Figures.P(p);

    /// <summary>As <see cref="RoundedP"/>, after the letter p, and never broken across lines.</summary>
    public static string PEquals(double p) =>
        (p < SmallestP ? "p < 0.0001" : $"p = {Figures.P(p)}").Replace(' ', NoBreakSpace);

    /// <summary>Rounds down, so that 100% means all.</summary>
    public static string Share(int part, int? whole) => whole is int known and > 0 ? $"{100L * part / known}%" : "–";

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    public static string Sentence(string text) => text is "" ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
