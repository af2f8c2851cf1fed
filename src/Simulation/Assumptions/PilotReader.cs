namespace TrialMonitor.Simulation;

/// <summary>Reads an endpoint's outcomes from a pilot study's table, each as an event would carry it.</summary>
/// <param name="endpoint">Its column and filters select the values.</param>
internal delegate IReadOnlyList<string> PilotReader(string file, Endpoint endpoint);
