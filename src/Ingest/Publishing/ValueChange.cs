namespace TrialMonitor.Ingest.Publishing;

/// <param name="Now">Null if the cell is now missing.</param>
internal sealed record ValueChange(string Patient, long Line, string Path, string? Before, string? Now);
