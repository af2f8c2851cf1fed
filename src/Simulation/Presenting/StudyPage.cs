namespace TrialMonitor.Simulation;

/// <summary>A study's results for people. The terminal shows its sections, and the report adds their plots.</summary>
/// <param name="Results">The same results for programs, to be written as JSON.</param>
internal sealed record StudyPage(string Title, string Subtitle, IReadOnlyList<PageSection> Sections, object Results);
