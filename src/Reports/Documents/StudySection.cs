namespace TrialMonitor.Reports;

/// <summary>A titled part of a <see cref="StudyReport"/>, shown in the order of these properties.</summary>
internal sealed record StudySection(string Title)
{
    public string? Text { get; init; }
    public IReadOnlyList<(string Term, string? Value)> Facts { get; init; } = [];
    public StudyTable? Table { get; init; }
    public IReadOnlyList<LineChart> Charts { get; init; } = [];
}
