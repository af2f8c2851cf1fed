using System.Text;

namespace TrialMonitor.Storage;

/// <summary>Values in the forms that both databases keep exactly.</summary>
internal static class Stored
{
    public static long Time(DateTimeOffset time) => time.ToUnixTimeMilliseconds();

    public static long? Time(DateTimeOffset? time) => time?.ToUnixTimeMilliseconds();

    public static DateTimeOffset Time(long milliseconds) => DateTimeOffset.FromUnixTimeMilliseconds(milliseconds);

    public static DateTimeOffset? Time(long? milliseconds) => milliseconds is { } known ? Time(known) : null;

    /// <summary>
    /// For text from outside: PostgreSQL refuses a NUL character, and neither database keeps half a surrogate pair.
    /// </summary>
    public static string Text(string text) =>
        Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');
}
