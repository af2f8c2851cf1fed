namespace TrialMonitor.Simulation;

/// <summary>A titled part of a <see cref="StudyPage"/>, shown in the order of these properties.</summary>
internal sealed record PageSection(string Title)
{
    public string? Text { get; init; }
    public IReadOnlyList<(string Term, string? Value)> Facts { get; init; } = [];
    public PageTable? Table { get; init; }
    public IReadOnlyList<PagePlot> Plots { get; init; } = [];
}
