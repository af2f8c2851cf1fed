namespace TrialMonitor.Monitoring;

/// <summary>Keeps the rows whose column holds the value.</summary>
internal sealed record RowFilter(string Column, string Value);
