using System.Text;
using Fastenshtein;

namespace TrialMonitor.Monitoring;

/// <summary>How names that people type are compared: arms, levels, columns and keys.</summary>
internal static class Labels
{
    private const int LongestComparedName = 100;
    private const int LongestQuotedName = 60;

    /// <summary>
    /// Ignores letter case, surrounding spaces, and the ".0" that spreadsheets add to a whole number.
    /// </summary>
    public static IEqualityComparer<string> Comparer { get; } = new LabelComparer();

    public static bool Same(string? first, string? second) => Comparer.Equals(first, second);

    /// <summary>The one spelling of all labels that match this one.</summary>
    public static string Canonical(string label) => Essence(label).ToString().ToUpperInvariant();

    /// <summary>Text that someone sent, cut to a length that a message can quote.</summary>
    public static string Shortened(string text) =>
        text.Length <= LongestQuotedName ? text : string.Concat(text.EnumerateRunes().Take(LongestQuotedName)) + "…";

    /// <summary>Blank, NA and "." mean missing everywhere.</summary>
    public static bool IsMissing(string? text) => text.AsSpan().Trim() is "" or "." or "NA" or "na" or "Na";

    /// <summary>The candidates that look most like <paramref name="name"/>, nearest first.</summary>
    public static IReadOnlyList<string> Nearest(string name, IEnumerable<string> candidates, int count = 1)
    {
        var distance = new Levenshtein(Comparable(name));
        return [.. candidates.OrderBy(candidate => distance.DistanceFrom(Comparable(candidate))).Take(count)];

        static string Comparable(string text) =>
            text[..Math.Min(text.Length, LongestComparedName)].Trim().ToUpperInvariant();
    }

    private static ReadOnlySpan<char> Essence(string label)
    {
        var text = (Ascii.IsValid(label) ? label : Composed(label).Replace('−', '-')).AsSpan().Trim();
        if (text is not [.., '0'])
            return text;
        var trimmed = text.TrimEnd('0');
        var isWholeNumber =
            trimmed is [.., >= '0' and <= '9', '.'] && !trimmed[..^1].TrimStart('-').ContainsAnyExceptInRange('0', '9');
        return isWholeNumber ? trimmed[..^1] : text;
    }

    /// <summary>One form for an accent, whether it was typed as part of its letter or after it.</summary>
    public static string Composed(string label)
    {
        try
        {
            return label.Normalize();
        }
        catch (ArgumentException)
        {
            return label; // Not valid Unicode, so it can only equal itself.
        }
    }

    private sealed class LabelComparer : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) =>
            x == y
            || (x is not null && y is not null && Essence(x).Equals(Essence(y), StringComparison.OrdinalIgnoreCase));

        public int GetHashCode(string obj) => string.GetHashCode(Essence(obj), StringComparison.OrdinalIgnoreCase);
    }
}
