namespace TrialMonitor.Simulation;

/// <summary>Reads an endpoint's outcomes from a pilot study's table, as integers at the endpoint's decimals.</summary>
/// <param name="endpoint">Its column and filters select the values.</param>
internal delegate IReadOnlyList<long> PilotReader(string file, Endpoint endpoint);
