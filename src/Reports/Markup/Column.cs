namespace TrialMonitor.Reports;

/// <summary>A table's column.</summary>
internal sealed record Column<T>(string Heading, Func<T, Html> Cell, bool Numeric = false);
