namespace TrialMonitor.Monitoring;

/// <summary>A tested analysis at a look.</summary>
internal readonly record struct Evidence(Analysis Analysis, IHeterogeneityTest Test, AnalysisSample Sample);
