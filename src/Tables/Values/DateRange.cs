namespace TrialMonitor.Tables;

/// <summary>The time over which a column's dates lie together, both ends included.</summary>
internal readonly record struct DateRange(DateTimeOffset First, DateTimeOffset Last)
{
    private static readonly TimeSpan WidestGap = TimeSpan.FromDays(5 * 365);

    public bool Contains(DateTimeOffset time) => time >= First && time <= Last;

    /// <summary>
    /// Grows the middle four fifths of the dates outwards, up to a gap of five years. Years such as 1900 and 2999 are
    /// codes however many rows have them.
    /// </summary>
    public static DateRange Around(IEnumerable<DateTimeOffset> dates)
    {
        var sorted = dates.Where(date => date.Year is > 1900 and < 2099).Order().ToList();
        if (sorted.Count == 0)
            return new DateRange(DateTimeOffset.MaxValue, DateTimeOffset.MinValue);

        var first = (sorted.Count + 5) / 10;
        var last = sorted.Count - 1 - first;
        while (first > 0 && sorted[first] - sorted[first - 1] <= WidestGap)
            first--;
        while (last < sorted.Count - 1 && sorted[last + 1] - sorted[last] <= WidestGap)
            last++;
        return new DateRange(sorted[first], sorted[last]);
    }
}
