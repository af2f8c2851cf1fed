namespace TrialMonitor.Reports;

/// <summary>A table whose cells are already text. Columns in which every cell starts with a digit are set to the right.</summary>
internal sealed record StudyTable(IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows);
