namespace TrialMonitor.Monitoring;

internal sealed record CellSizes(string Name, int Treated, int Control);
