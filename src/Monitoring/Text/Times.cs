using System.Globalization;

namespace TrialMonitor.Monitoring;

/// <summary>ISO 8601 times. One without an offset is UTC, so that no result depends on a machine's zone.</summary>
internal static class Times
{
    private static readonly string[] Formats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd HH:mmK",
        "yyyy-MM-dd",
    ];

    public static DateTimeOffset? Parse(string text) =>
        DateTimeOffset.TryParseExact(
            text.Trim(),
            Formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
            out var time
        )
            ? time
            : null;

    /// <summary>Whether the text names a whole day, which as an upper bound includes all of that day.</summary>
    public static bool IsDate(string text) => text.Trim().Length == "yyyy-MM-dd".Length;

    /// <summary>Whether both times are known, and the first is before the second.</summary>
    public static bool IsBefore<T>(T? first, T? second)
        where T : struct, IComparable<T> => first is { } one && second is { } other && one.CompareTo(other) < 0;

    /// <summary>
    /// As <see cref="IsBefore"/>, but a first time of midnight is a bare date, which covers its whole day.
    /// </summary>
    public static bool IsDatedBefore(DateTime? first, DateTime? second) =>
        IsBefore(first, second) && first.GetValueOrDefault() != second.GetValueOrDefault().Date;

    /// <summary>The earlier of the times that are known.</summary>
    public static T? Earlier<T>(T? first, T? second)
        where T : struct, IComparable<T> => first is null || IsBefore(second, first) ? second : first;

    /// <summary>The later of the times that are known.</summary>
    public static T? Later<T>(T? first, T? second)
        where T : struct, IComparable<T> => first is null || IsBefore(first, second) ? second : first;

    public static string Iso(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);

    /// <summary>For people: to the minute, with its zone.</summary>
    public static string Show(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);
}
