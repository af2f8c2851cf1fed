namespace TrialMonitor.Monitoring;

/// <summary>
/// A time to an event as a field's value. Like every value it stays text until a plan says how to read it, and the
/// text is its JSON in one fixed form: <c>{"time":412,"event":false}</c>.
/// </summary>
internal static class FollowUpText
{
    public const string Example = """{"time": 412, "event": false}""";

    private const string Opening = """{"time":""";
    private const string EventClosing = ""","event":true}""";
    private const string CensoredClosing = ""","event":false}""";

    public static string Of(string time, bool isEvent) => Opening + time + (isEvent ? EventClosing : CensoredClosing);

    public static bool TryRead(string? text, out string time, out bool isEvent)
    {
        time = "";
        isEvent = false;
        if (text is null || !text.StartsWith(Opening, StringComparison.Ordinal))
            return false;

        isEvent = text.EndsWith(EventClosing, StringComparison.Ordinal);
        if (!isEvent && !text.EndsWith(CensoredClosing, StringComparison.Ordinal))
            return false;
        time = text[Opening.Length..^(isEvent ? EventClosing : CensoredClosing).Length];
        return true;
    }
}
