namespace TrialMonitor.Monitoring;

/// <summary>One value of an outcome on the odds or risk scale.</summary>
/// <param name="Label">The text that stands for it in the endpoint's <c>values</c>, if any does.</param>
internal sealed record Category(double Value, string? Label);
