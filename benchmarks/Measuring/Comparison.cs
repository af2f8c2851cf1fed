namespace TrialMonitor.Benchmarks;

/// <summary>One line of the Markdown table. A line that only informs has no target.</summary>
internal sealed record Comparison(
    string Work,
    string Measured,
    string Against = "",
    string Result = "",
    string Target = "",
    bool? Met = null
)
{
    public const string Header = "| Work | Measured | Against | Result | Target | Met |\n|---|---|---|---|---|---|";

    public static Comparison Faster(
        string work,
        TimeSpan time,
        string baseline,
        TimeSpan baselineTime,
        double atLeast
    ) =>
        new(
            work,
            Show(time),
            $"{baseline}: {Show(baselineTime)}",
            $"{baselineTime / time:0.#} times as fast",
            $"at least {atLeast}",
            baselineTime / time >= atLeast
        );

    public static Comparison Within(
        string work,
        TimeSpan time,
        string baseline,
        TimeSpan baselineTime,
        double atMost
    ) =>
        new(
            work,
            Show(time),
            $"{baseline}: {Show(baselineTime)}",
            $"{time / baselineTime:0.00} times as long",
            $"at most {atMost}",
            time / baselineTime <= atMost
        );

    public static Comparison Memory(string work, long bytes, int underGigabytes) =>
        new(work, Show(bytes), Target: $"under {underGigabytes} GB", Met: bytes < underGigabytes * 1e9);

    public static string Show(TimeSpan time) =>
        time.TotalSeconds < 1 ? $"{Round(time.TotalMilliseconds)} ms" : $"{Round(time.TotalSeconds)} s";

    public static string Show(long bytes) => $"{Round(bytes / 1e6)} MB";

    public override string ToString()
    {
        var met = Met switch
        {
            true => "yes",
            false => "**no**",
            null => "",
        };
        return $"| {Work} | {Measured} | {Against} | {Result} | {Target} | {met} |";
    }

    private static string Round(double value) =>
        value switch
        {
            < 0.1 => $"{value:0.000}",
            < 10 => $"{value:0.00}",
            < 100 => $"{value:0.0}",
            _ => $"{value:N0}",
        };
}
