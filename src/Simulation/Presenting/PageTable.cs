namespace TrialMonitor.Simulation;

/// <summary>A table whose cells are already text.</summary>
internal sealed record PageTable(IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows);
