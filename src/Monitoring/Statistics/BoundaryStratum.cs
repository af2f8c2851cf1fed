namespace TrialMonitor.Monitoring;

/// <summary>What one stratum brought to a look.</summary>
/// <param name="Number">The same at every look, however amendments reorder the strata.</param>
internal sealed record BoundaryStratum(int Number, StratumResult Result, Turnover Turnover);
