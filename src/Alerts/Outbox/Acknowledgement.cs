namespace TrialMonitor.Alerts;

/// <summary>That someone has seen an alert. The first one ends its reminders.</summary>
internal sealed record Acknowledgement(string Alert, string By, DateTimeOffset At, string? Comment);
