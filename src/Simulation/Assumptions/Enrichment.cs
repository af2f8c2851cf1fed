namespace TrialMonitor.Simulation;

/// <summary>An interim decision that closes the stratum in which treatment has so far done worst.</summary>
internal sealed record Enrichment(int After, int Endpoint, int Subgroup);
