namespace TrialMonitor.Reports;

/// <summary>A table whose cells are already text. Columns of numbers are set to the right.</summary>
internal sealed record StudyTable(IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows);
