namespace TrialMonitor.Tables;

/// <summary>One outcome, and the cell that gave it.</summary>
/// <param name="Text">A plain number, or a text value as the endpoint spells it. For a time to event, the time.</param>
/// <param name="IsEvent">Whether a time ended in an event. Null on the other scales.</param>
internal sealed record Measurement(Endpoint Endpoint, Column Column, Row Row, string Text, bool? IsEvent = null)
{
    /// <summary>The outcome as an event carries it.</summary>
    public string Value => IsEvent is { } isEvent ? FollowUpText.Of(Text, isEvent) : Text;

    /// <summary>Equal for values that the test cannot tell apart.</summary>
    public string Rounded => Endpoint.ReadOutcome(Value, out _)?.ToString() ?? $"unusable {Value}";

    /// <exception cref="UnusableInputException">The endpoint does not allow the value.</exception>
    public OutcomeValue Outcome() =>
        Endpoint.ReadOutcome(Value, out var problem) ?? throw Column.Error(Row, problem ?? "is missing");
}
