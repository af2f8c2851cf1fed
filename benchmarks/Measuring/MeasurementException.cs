namespace TrialMonitor.Benchmarks;

/// <summary>A row could not be measured, or the work that was timed did not do what the row says.</summary>
internal sealed class MeasurementException(string message) : Exception(message);
