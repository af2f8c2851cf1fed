namespace TrialMonitor.Alerts;

/// <summary>What an operator is told, and the body of the operator's webhook.</summary>
internal sealed record OperatorNotice(
    string Type,
    string Id,
    Trouble Trouble,
    string? Trial,
    string Message,
    DateTimeOffset Time
)
{
    public static OperatorNotice Of(Concern concern, DateTimeOffset now) =>
        new("operator.trouble", $"operator_{Guid.NewGuid():N}", concern.Trouble, concern.Trial, concern.Message, now);

    public static OperatorNotice Resolved(Concern concern, DateTimeOffset now) =>
        Of(concern, now) with
        {
            Type = "operator.resolved",
            Message = $"Resolved: {concern.Message}",
        };
}
