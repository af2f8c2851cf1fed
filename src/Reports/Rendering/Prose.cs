using System.Globalization;

namespace TrialMonitor.Reports;

/// <summary>Counts and times as a page writes them, whatever the machine's culture.</summary>
internal static class Prose
{
    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <param name="many">The plural, if it is not <paramref name="one"/> with an s.</param>
    public static string Count(long count, string one, string? many = null) =>
        $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Time(DateTimeOffset? time) => time is { } known ? Times.Show(known) : "none";

    public static string Date(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>A p-value or a level, or nothing if there is none.</summary>
    public static string? P(double? p) => p is { } known ? Figures.P(known) : null;

    public static string Sentence(string text) => text is "" ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
