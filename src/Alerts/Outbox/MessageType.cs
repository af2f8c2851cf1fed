namespace TrialMonitor.Alerts;

/// <summary>The values of a message's <c>type</c>. They are stored.</summary>
internal static class MessageType
{
    public const string Reminder = "alert.reminder";
    public const string Notice = "notice";
    public const string Test = "test";

    public static string Of(Finding finding) =>
        finding is Alert alert ? $"alert.{JsonFormat.Name(alert.State)}" : Notice;
}
