namespace TrialMonitor.Monitoring;

/// <summary>A tested analysis at a look.</summary>
/// <param name="Look">The look's number.</param>
internal readonly record struct Evidence(int Look, Analysis Analysis, AnalysisSample Sample);
