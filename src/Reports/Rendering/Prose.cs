using System.Globalization;

namespace TrialMonitor.Reports;

/// <summary>Counts and times as a page writes them, whatever the machine's culture.</summary>
internal static class Prose
{
    private const double SmallestP = 1e-4;
    private const int MostLeadingZeros = 5;
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const char NoBreakSpace = '\u00a0';

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <param name="many">The plural, if it is not <paramref name="one"/> with an s.</param>
    public static string Count(long count, string one, string? many = null) =>
        $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Time(DateTimeOffset? time) => time is { } known ? Times.Show(known) : "none";

    public static string Date(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>A p-value or a boundary, to two digits and as print writes it; nothing if there is none.</summary>
    public static string? P(double? p)
    {
        if (p is not { } known)
            return null;
        if (Figures.P(known).Split("e-") is not [var digits, var power])
            return Figures.P(known);
        var zeros = int.Parse(power, CultureInfo.InvariantCulture) - 1;
        if (zeros <= MostLeadingZeros)
            return $"0.{new string('0', zeros)}{digits.Replace(".", "", StringComparison.Ordinal)}";
        return $"{digits}{NoBreakSpace}×{NoBreakSpace}10⁻{string.Concat(power.Select(digit => Raised[digit - '0']))}";
    }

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
