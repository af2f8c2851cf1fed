namespace TrialMonitor.Reports;

/// <summary>What a single test compared.</summary>
internal sealed record Comparison(string Outcome, string Subgroup, string Treatment, string Control);
