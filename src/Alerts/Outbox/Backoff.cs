namespace TrialMonitor.Alerts;

/// <summary>When a failed delivery is tried again.</summary>
internal static class Backoff
{
    private static readonly TimeSpan Longest = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestAsked = TimeSpan.FromDays(1);

    /// <summary>A second, then twice as long each time, up to an hour. A receiver may ask for longer, up to a day.</summary>
    public static TimeSpan After(int failures, TimeSpan? asked = null) =>
        TimeSpan.FromSeconds(
            Math.Max(
                Math.Min(Math.Pow(2, failures - 1), Longest.TotalSeconds),
                Math.Min(asked?.TotalSeconds ?? 0, LongestAsked.TotalSeconds)
            )
        );
}
