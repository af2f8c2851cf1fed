namespace TrialMonitor.Tables;

/// <param name="Value">A plain number, or a text value as the endpoint spells it.</param>
internal sealed record Measurement(Endpoint Endpoint, Column Column, Row Row, string Value)
{
    /// <summary>Equal for values that the test cannot tell apart.</summary>
    public string Rounded => Endpoint.ReadOutcome(Value, out _)?.ToString() ?? $"unusable {Value}";
}
